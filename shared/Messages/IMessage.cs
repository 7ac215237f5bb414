namespace Headroom.Messages;

/// <summary>Messages may arrive twice and in any order, so each carries whole state and a version to go by.</summary>
public interface IMessage
{
    string PropertyId { get; }
}
