namespace Headroom.Messages;

/// <summary>From Demand: bookings were made, changed, upgraded or cancelled.</summary>
/// <param name="InventoryVersion">The first version of their nights' stock that counts them as they are. Null if no stock moved.</param>
public sealed record BookingsChanged(string PropertyId, IReadOnlyList<BookingState> Bookings, long? InventoryVersion = null) : IMessage;

/// <param name="Revision">Counts every change, so it also moves when the back office's own version does not.</param>
/// <param name="Class">The class the guest holds, after any upgrade.</param>
/// <param name="Rate">Per night.</param>
/// <param name="Fee">What the guest owes for their upgrade, after refunds.</param>
/// <param name="Erased">The guest's personal data was erased, and every copy of it must go.</param>
public sealed record BookingState(
    string Id,
    long Revision,
    DateOnly Arrival,
    DateOnly Departure,
    string Class,
    bool Upgraded,
    BookingStatus Status,
    Guest Guest,
    decimal Rate,
    decimal Fee,
    BookingSource Source,
    bool Erased,
    int Guests = 1,
    IReadOnlyList<Leg>? Legs = null,
    bool PartlyUpgraded = false
);

/// <summary>Where a booking came from, in the back office's own codes.</summary>
public sealed record BookingSource(string? Segment = null, string? RateCode = null, string? Channel = null, string? Group = null);

/// <param name="MarketingConsent">False stops invitations. Left out, the campaign decides.</param>
public sealed record Guest(
    string? Email = null,
    string? Name = null,
    string? Language = null,
    string? Phone = null,
    bool? MarketingConsent = null,
    string? LoyaltyTier = null
);

public enum BookingStatus
{
    Confirmed,
    CheckedIn,
    CheckedOut,
    Cancelled,
    NoShow,
}
