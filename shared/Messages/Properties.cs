namespace Headroom.Messages;

/// <summary>From Demand: a property was set up or changed.</summary>
/// <param name="Classes">Best first.</param>
public sealed record PropertyChanged(
    string PropertyId,
    long Version,
    string Name,
    PropertyKind Kind,
    string TimeZone,
    string Currency,
    Selling Selling,
    TimeOnly CheckIn,
    int CutOffMinutes,
    IReadOnlyList<ClassName> Classes
) : IMessage;

/// <param name="Translations">By language.</param>
public sealed record ClassName(string Code, string Name, string? Description, IReadOnlyDictionary<string, ClassText>? Translations);

public sealed record ClassText(string? Name = null, string? Description = null);

public enum Selling
{
    /// <summary>A booking may take a unit of its own class or any better one.</summary>
    Nested,

    /// <summary>A booking takes a unit of its own class.</summary>
    Strict,
}
