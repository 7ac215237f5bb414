using Headroom.Demand.Bookings;
using Headroom.Demand.Inventory;
using Headroom.Demand.Properties;

namespace Headroom.Demand.Upgrading;

internal static class UpgradeEndpoints
{
    public static void MapUpgrades(this IEndpointRouteBuilder routes)
    {
        routes
            .MapProperty("Upgrades", Scope.Bookings)
            .MapPut("/upgrades/{upgradeId:guid}/answer", AnswerAsync)
            .WithSummary("Accept an upgrade, or reject it, which undoes the move and the charge");
        routes
            .MapProperty("Upgrades", Scope.Campaigns)
            .MapPut("/bookings/{bookingId}/free-upgrade", AssignAsync)
            .Audited("Gave a free upgrade")
            .WithSummary("Upgrade a booking for free");
    }

    private static Task<Results<Ok<BookingView>, ProblemHttpResult>> AnswerAsync(
        string propertyId,
        Guid upgradeId,
        UpgradeAnswer answer,
        DemandDb db,
        PlatformClock clock,
        UpgradeKeeper keeper,
        CancellationToken cancellation
    ) =>
        db.ChangeAsync<Ok<BookingView>>(
            propertyId,
            async property =>
            {
                if (
                    await db.UpgradeDecisions.FindAsync([upgradeId], cancellation) is not { Refusal: null } decision
                    || decision.PropertyId != propertyId
                )
                {
                    return Problems.NotFound("upgrade", upgradeId);
                }

                if (decision.Accepted == false && answer.Accepted)
                {
                    return Problems.Conflict("The upgrade was rejected before, and is undone. The guest can be sold a new one.");
                }

                decision.Accepted = answer.Accepted;
                var booking = (await db.Bookings.FindAsync([propertyId, decision.BookingId], cancellation))!;
                if (booking.Upgrade?.Id == upgradeId && answer.Accepted)
                {
                    var stock = await StockSheet.OpenAsync(db, property, booking.Trip.Slots, cancellation);
                    foreach (var line in booking.Upgrade.IsAccepted ? [] : stock.LinesOf(booking))
                    {
                        line.ReportedAt = clock.Now;
                    }

                    booking.Upgrade = booking.Upgrade with { IsAccepted = true };
                }
                else if (booking.Upgrade?.Id == upgradeId)
                {
                    await MoveAsync(booking, property, db, stock => keeper.UndoAsync(booking, stock, cancellation), cancellation);
                }

                return TypedResults.Ok(BookingView.Of(booking, property.Setup));
            },
            cancellation
        );

    private static Task<Results<Ok<BookingView>, ProblemHttpResult>> AssignAsync(
        string propertyId,
        string bookingId,
        FreeUpgrade free,
        DemandDb db,
        UpgradeKeeper keeper,
        CancellationToken cancellation
    ) =>
        db.ChangeAsync<Ok<BookingView>>(
            propertyId,
            async property =>
            {
                if (await db.Bookings.FindAsync([propertyId, bookingId], cancellation) is not { } booking)
                {
                    return Problems.NotFound("booking", bookingId);
                }

                if (booking.Upgrade?.Class != free.Class)
                {
                    var (trip, id) = (booking.Trip, Guid.CreateVersion7());
                    var room = await StockSheet.OpenAsync(db, property, trip.Slots, cancellation);
                    if (
                        !booking.Status.IsOpen()
                        || booking.Upgrade is not null
                        || trip.Length == 0
                        || !room.AllowsUpgrade(trip.Slots, booking.Class, free.Class, trip.Units)
                    )
                    {
                        return Problems.Conflict(
                            "The booking must be open and not yet upgraded, and the class a better one that has room throughout."
                        );
                    }

                    NightFee[] fees = [.. trip.Slots.Select(slot => new NightFee(slot.Date, 0) { Flight = slot.Flight })];
                    db.Add(new UpgradeDecision(id, propertyId, bookingId, null));
                    await MoveAsync(
                        booking,
                        property,
                        db,
                        stock => keeper.GrantAsync(booking, stock, id, free.Class, fees, cancellation),
                        cancellation
                    );
                }

                return TypedResults.Ok(BookingView.Of(booking, property.Setup));
            },
            cancellation
        );

    private static async Task MoveAsync(
        Booking booking,
        Property property,
        DemandDb db,
        Func<StockSheet, Task> move,
        CancellationToken cancellation
    )
    {
        var stock = await StockSheet.OpenAsync(db, property, booking.Trip.Slots, cancellation);
        await move(stock);
        stock.Publish();
        db.Announce(property, [booking]);
    }
}
