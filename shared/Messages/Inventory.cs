using System.Text.Json.Serialization;

namespace Headroom.Messages;

/// <summary>From Demand: the whole stock of each night that changed.</summary>
/// <param name="Version">One counter for the property, so a higher version of a night is always the later one.</param>
public sealed record InventoryChanged(string PropertyId, long Version, IReadOnlyList<NightStock> Nights) : IMessage;

/// <param name="Classes">Best first.</param>
public sealed record NightStock(DateOnly Date, IReadOnlyList<ClassStock> Classes) : OfASlot
{
    /// <summary>Null for a night, and for a flight that has bookings but has not been scheduled.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Schedule? Schedule { get; init; }

    public override Slot Slot() => new(Date, Flight ?? "");
}

public sealed record ClassStock(string Code, int Capacity, int Booked)
{
    /// <summary>Negative when the class is oversold.</summary>
    public int Available => Capacity - Booked;
}
