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
                var stock = await StockSheet.OpenAsync(db, property, booking.Trip.Slots, cancellation);
                if (booking.Upgrade?.Id == upgradeId && answer.Accepted)
                {
                    foreach (var line in booking.Upgrade.IsAccepted ? [] : stock.LinesOf(booking))
                    {
                        line.ReportedAt = clock.Now;
                    }

                    booking.Upgrade = booking.Upgrade with { IsAccepted = true };
                }
                else if (booking.Upgrade?.Id == upgradeId)
                {
                    await keeper.UndoAsync(booking, stock, cancellation);
                    stock.Publish(booking);
                }

                return TypedResults.Ok(BookingView.Of(booking, property.Setup));
            },
            cancellation
        );
}
