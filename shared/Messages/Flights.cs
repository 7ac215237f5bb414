using System.Text.Json.Serialization;

namespace Headroom.Messages;

public enum PropertyKind
{
    Hotel,
    Airline,
}

/// <summary>What stock is counted for: a hotel's night, or one flight on one date. Where code says "night", it means either.</summary>
/// <param name="Flight">Empty for a hotel.</param>
public readonly record struct Slot(DateOnly Date, string Flight = "");

/// <summary>Something that is of one night, or of one flight.</summary>
public abstract record OfASlot
{
    /// <summary>An airline's flight number. A hotel has none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Flight
    {
        get;
        init => field = value is "" ? null : value;
    }

    public abstract Slot Slot();
}

/// <param name="Date">As first scheduled, at the airport it leaves from. It names the flight even after a delay past midnight.</param>
public sealed record Leg(string Flight, DateOnly Date);

/// <param name="DepartsAt">With the offset of the airport it leaves from.</param>
public sealed record Schedule(string From, string To, DateTimeOffset DepartsAt, bool Cancelled);
