namespace Headroom.Demand.Bookings;

/// <param name="Class">The class the guest holds, after any upgrade.</param>
/// <param name="BookedClass">The class the back office last reported.</param>
internal sealed record BookingView(
    string Id,
    long Version,
    DateOnly Arrival,
    DateOnly Departure,
    IReadOnlyList<Leg>? Legs,
    string Class,
    string BookedClass,
    decimal Rate,
    BookingStatus Status,
    int Guests,
    string? Segment,
    string? RateCode,
    string? Channel,
    string? Group,
    Guest Guest,
    DateOnly BookedOn,
    DateOnly? CancelledOn,
    BookingUpgradeView? Upgrade
)
{
    public static BookingView Of(Booking booking, PropertySetup property) =>
        new(
            booking.Id,
            booking.Version,
            booking.Arrival,
            booking.Departure,
            booking.Legs,
            booking.HeldClass(property),
            booking.Class,
            booking.Rate,
            booking.Status,
            booking.Guests,
            booking.Source.Segment,
            booking.Source.RateCode,
            booking.Source.Channel,
            booking.Source.Group,
            booking.Guest,
            booking.BookedOn,
            booking.CancelledOn,
            booking.Upgrade is { } upgrade
                ? new BookingUpgradeView(
                    upgrade.Id,
                    upgrade.Class,
                    upgrade.Total(),
                    [.. booking.NightsNotUpgraded(property).Select(night => night.Date)],
                    upgrade.IsAccepted ? true : null
                )
                : null
        );
}

/// <param name="Total">What the guest still owes for it, after refunds.</param>
/// <param name="NightsNotUpgraded">Nights added later on which the class had no room. Staff need to look at these.</param>
/// <param name="Accepted">Null until the back office has answered that it made the move.</param>
internal sealed record BookingUpgradeView(Guid Id, string Class, decimal Total, IReadOnlyList<DateOnly> NightsNotUpgraded, bool? Accepted);
