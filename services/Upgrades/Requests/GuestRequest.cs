using Headroom.Upgrades.Purchasers;
using Headroom.Upgrades.Purchases;

namespace Headroom.Upgrades.Requests;

/// <summary>A standby request or a bid. It holds no room and owes nothing until it is awarded. A booking has one undecided at most.</summary>
internal sealed class GuestRequest
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required string PropertyId { get; init; }

    public required string BookingId { get; init; }

    public required IReadOnlyList<Slot> Nights { get; init; }
    public required int Units { get; init; }

    public required string FromClass { get; init; }

    public required string Class { get; init; }

    public required decimal Total { get; init; }

    public required decimal RetailGap { get; init; }

    public required bool IsBid { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public required DateTimeOffset DecideBy { get; init; }

    public RequestState State { get; private set; }

    public DateTimeOffset? ClosedAt { get; private set; }

    /// <summary>The stock version at its last award. If Demand refused that, it waits for newer stock.</summary>
    public long TriedAtVersion { get; private set; } = -1;

    /// <summary>False once the booking is no longer the one that the guest named a price for.</summary>
    public bool Fits(Purchaser purchaser) =>
        purchaser.CanUpgrade && purchaser.Class == FromClass && purchaser.Trip.TakesTheSameAs(Nights, Units);

    public void Award(long stockVersion) => (State, TriedAtVersion) = (RequestState.Awarding, stockVersion);

    public void Close(RequestState state, DateTimeOffset now) => (State, ClosedAt) = (state, now);

    /// <summary>A booking has one pending purchase at a time, so while this is being awarded the purchase is its own.</summary>
    public void Follow(Purchase decided, DateTimeOffset now)
    {
        if (decided.Reason == RefusalReason.Rejected)
        {
            Close(RequestState.Lapsed, now);
        }
        else if (decided.State == PurchaseState.Refused)
        {
            State = RequestState.Open;
        }
        else
        {
            Close(State == RequestState.Awarding ? RequestState.Awarded : RequestState.Withdrawn, now);
        }
    }

    public RequestView ToView() => new(Id, BookingId, Class, Total, RetailGap, IsBid, State, CreatedAt, DecideBy);
}

internal static class RequestQueries
{
    public static IQueryable<GuestRequest> Undecided(this IQueryable<GuestRequest> requests, string propertyId) =>
        requests.Where(each => each.PropertyId == propertyId && each.ClosedAt == null);

    public static Task<GuestRequest?> UndecidedAsync(
        this IQueryable<GuestRequest> requests,
        string propertyId,
        string bookingId,
        CancellationToken cancellation
    ) => requests.Undecided(propertyId).SingleOrDefaultAsync(each => each.BookingId == bookingId, cancellation);
}
