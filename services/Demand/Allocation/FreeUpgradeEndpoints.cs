using Headroom.Demand.Bookings;
using Headroom.Demand.Properties;
using Headroom.Domain.Allocation;

namespace Headroom.Demand.Allocation;

internal static class FreeUpgradeEndpoints
{
    private const int MostDaysAhead = 60;

    public static void MapFreeUpgrades(this IEndpointRouteBuilder routes)
    {
        var property = routes.MapProperty("Upgrades", Scope.Campaigns);
        property.MapGet("/free-upgrades", ProposeAsync).WithSummary("Propose who is moved up for free where a class is oversold");
        property
            .MapPut("/bookings/{bookingId}/free-upgrade", GiveAsync)
            .Audited("Gave a free upgrade")
            .WithSummary("Upgrade a booking for free");
    }

    private static async Task<Results<Ok<FreeUpgradeProposals>, ProblemHttpResult>> ProposeAsync(
        string propertyId,
        DateOnly? until,
        DemandDb db,
        FreeUpgrader upgrader,
        CancellationToken cancellation
    )
    {
        if (await db.Properties.FindAsync([propertyId], cancellation) is not { } property)
        {
            return Problems.NotFound("property", propertyId);
        }

        var last = until ?? upgrader.UsualReach(property);
        if (last > upgrader.UsualReach(property).AddDays(MostDaysAhead))
        {
            return Problems.Invalid("until", $"may be at most {MostDaysAhead} days ahead.");
        }

        var proposals =
            from each in await upgrader.ProposeAsync(property, last, cancellation)
            select new FreeUpgradeProposal(
                each.Booking.Id,
                each.Booking.Guest.Name,
                each.Booking.Arrival,
                each.Move.Booking.Class,
                each.Move.ToClass,
                Reason(each.Move, property.Setup)
            );
        return TypedResults.Ok(new FreeUpgradeProposals(last, [.. proposals]));
    }

    private static string Reason(FreeMove move, PropertySetup property)
    {
        var (booking, rules) = (move.Booking, property.FreeUpgrades);
        var why =
            booking.HasPaid ? "has paid for an upgrade"
            : rules.RankOf(booking.LoyaltyTier) < rules.LoyaltyTiers.Count ? $"is in the {booking.LoyaltyTier} tier"
            : "fits best";
        var nights = string.Join(", ", move.Relieves.Select(slot => $"{slot.Flight} {slot.Date:O}".Trim()));
        return $"{booking.Class} is oversold on {nights}, and this booking {why}.";
    }

    private static Task<Results<Ok<BookingUpgradeView>, ProblemHttpResult>> GiveAsync(
        string propertyId,
        string bookingId,
        FreeUpgrade free,
        DemandDb db,
        FreeUpgrader upgrader,
        CancellationToken cancellation
    ) =>
        db.ChangeAsync<Ok<BookingUpgradeView>>(
            propertyId,
            async property =>
                await db.Bookings.FindAsync([propertyId, bookingId], cancellation) is not { } booking
                    ? Problems.NotFound("booking", bookingId)
                : property.Setup.RankOf(free.Class) < 0 ? Problems.Invalid("class", "must be one of the property's classes.")
                : booking.Upgrade?.Class != free.Class
                && await upgrader.GiveAsync(property, booking, free.Class, cancellation) is { } obstacle
                    ? Problems.Conflict(obstacle)
                : TypedResults.Ok(BookingView.Of(booking, property.Setup).Upgrade!),
            cancellation
        );
}
