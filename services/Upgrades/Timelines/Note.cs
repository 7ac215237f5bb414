using Headroom.Upgrades.Purchasers;

namespace Headroom.Upgrades.Timelines;

/// <summary>Something that happened to a booking and left no row of its own, as a mail, a quote or a purchase does.</summary>
internal sealed record Note(
    string PropertyId,
    string BookingId,
    DateTimeOffset At,
    Happening What,
    string? Class = null,
    decimal? Amount = null
)
{
    public long Id { get; init; }

    public static Note Of(Purchaser purchaser, DateTimeOffset at, Happening what) =>
        new(purchaser.PropertyId, purchaser.BookingId, at, what, purchaser.Class);
}
