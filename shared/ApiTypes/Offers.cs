using Headroom.Domain.Offers;
using Headroom.Messages;

namespace Headroom.ApiTypes;

public enum SalesChannel
{
    Link,

    /// <summary>The desk, or an app.</summary>
    Desk,

    /// <summary>A standby request or a bid that was awarded.</summary>
    Request,
}

/// <param name="Reason">Why there is no offer, in words for staff.</param>
public sealed record OffersView(IReadOnlyList<OfferView> Offers, string? Reason, IReadOnlyList<RequestOptionView> RequestOptions);

/// <summary>A class that can be asked for: at its standby fee, or with a bid from the least up to the retail gap.</summary>
public sealed record RequestOptionView(string Class, decimal RetailGap, decimal? StandbyFee, decimal? LeastBid);

/// <param name="Total">For the whole stay. The nights add up to it exactly.</param>
/// <param name="RetailGap">What the class would cost more if booked outright.</param>
public sealed record OfferView(
    string Quote,
    string Class,
    decimal Total,
    string Currency,
    DateTimeOffset ExpiresAt,
    decimal RetailGap,
    IReadOnlyList<NightFee> Nights,
    DateTimeOffset CreatedAt,
    SalesChannel Channel,
    FeeReason Why
);

public sealed record PurchaseRequest(string Quote);

public enum PurchaseState
{
    Pending,
    Confirmed,
    Refused,
}

/// <param name="Detail">The reason for a refusal, in words.</param>
public sealed record PurchaseView(
    Guid Id,
    string BookingId,
    PurchaseState State,
    string Class,
    decimal Total,
    string Currency,
    RefusalReason? Reason,
    string? Detail
);

/// <summary>Today's arrivals. Their fees are not quotes: looking at the list is not taken for asking every guest.</summary>
public sealed record ArrivalsView(DateOnly Date, IReadOnlyList<ArrivalView> Arrivals);

public sealed record ArrivalView(PurchaserView Purchaser, IReadOnlyList<ClassTotal> Offers, string? Reason);

public sealed record ClassTotal(string Class, decimal Total);

public enum RequestState
{
    Open,

    /// <summary>It has won, and the room is being moved.</summary>
    Awarding,
    Awarded,
    Withdrawn,
    Lapsed,
}

/// <summary>A standby request, or a bid at the guest's own price. It is charged only if it is awarded.</summary>
public sealed record RequestView(
    Guid Id,
    string BookingId,
    string Class,
    decimal Total,
    decimal RetailGap,
    bool IsBid,
    RequestState State,
    DateTimeOffset CreatedAt,
    DateTimeOffset DecideBy
);
