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
    IReadOnlyList<ClassName> Classes,
    Tax? Tax = null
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

/// <param name="Rate">0.06 for 6%.</param>
/// <param name="Included">Whether the property's rates and prices hold it. If not, it is added to a fee before the guest sees it.</param>
public sealed record Tax(decimal Rate, bool Included = true);
