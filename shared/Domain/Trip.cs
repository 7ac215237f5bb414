using Headroom.Messages;

namespace Headroom.Domain;

/// <summary>What a booking takes: one room on each night of a stay, or a seat for each passenger on each leg.</summary>
/// <param name="Stay">For an airline, from the first leg's date to the day after the last's.</param>
/// <param name="Legs">Null at a hotel.</param>
public readonly record struct Trip(Stay Stay, IReadOnlyList<Leg>? Legs = null, int Guests = 1)
{
    public IEnumerable<Slot> Slots => Legs?.Select(leg => new Slot(leg.Date, leg.Flight)) ?? Stay.Nights.Select(night => new Slot(night));

    public int Length => Legs?.Count ?? Stay.Length;

    public int Units => Legs is null ? 1 : Guests;

    /// <summary>One guest's night, or one passenger's flight.</summary>
    public static Trip Of(Slot slot) =>
        new(new Stay(slot.Date, slot.Date.AddDays(1)), slot.Flight is "" ? null : [new Leg(slot.Flight, slot.Date)]);

    public bool TakesTheSameAs(IEnumerable<Slot> slots, int units) => Units == units && Slots.SequenceEqual(slots);
}
