namespace Headroom.Messages;

/// <summary>From Demand: a property was set up or changed.</summary>
/// <param name="Classes">Best first.</param>
public sealed record PropertyChanged(
    string PropertyId,
    long Version,
    string Name,
    string TimeZone,
    string Currency,
    Selling Selling,
    IReadOnlyList<ClassName> Classes) : IMessage;

public sealed record ClassName(string Code, string Name);

public enum Selling
{
    /// <summary>A booking may take a unit of its own class or any better one.</summary>
    Nested,

    /// <summary>A booking takes a unit of its own class.</summary>
    Strict,
}
