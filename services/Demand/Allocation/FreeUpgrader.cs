using Headroom.Demand.Bookings;
using Headroom.Demand.Inventory;
using Headroom.Demand.Properties;
using Headroom.Demand.Upgrading;
using Headroom.Domain.Allocation;

namespace Headroom.Demand.Allocation;

/// <summary>Proposes and gives free upgrades. As a worker it gives them unasked, where a property lets it.</summary>
internal sealed class FreeUpgrader(DemandDb db, UpgradeKeeper keeper, PlatformClock clock) : PropertyWorker<DemandDb>(db)
{
    public DateOnly UsualReach(Property property) => property.Calendar.DateAt(clock.Now).AddDays(property.Setup.FreeUpgrades.DaysBefore);

    /// <summary>A guest who has checked in stays put, and one whose upgrade the back office rejected is not proposed again.</summary>
    public async Task<List<(FreeMove Move, Booking Booking)>> ProposeAsync(
        Property property,
        DateOnly until,
        CancellationToken cancellation
    )
    {
        var first = property.Calendar.DateAt(clock.Now).AddDays(property.Setup.Kind.DaysBack());
        var bookings = await Db
            .Bookings.Where(each =>
                each.PropertyId == property.Id
                && each.Status == BookingStatus.Confirmed
                && each.Departure > first
                && each.Arrival >= first
                && each.Arrival <= until
            )
            .Where(each =>
                !Db.UpgradeDecisions.Any(decision =>
                    decision.PropertyId == property.Id && decision.BookingId == each.Id && decision.Accepted == false
                )
            )
            .ToDictionaryAsync(each => each.Id, cancellation);
        var stock = await StockSheet.OpenAsync(Db, property, bookings.Values.SelectMany(each => each.Trip.Slots), cancellation);
        var arriving =
            from each in bookings.Values
            where Obstacle(each, stock) is null
            select new Arriving(
                each.Id,
                each.HeldClass(property.Setup),
                each.Trip,
                each.Upgrade?.Total() > 0,
                each.Guest.LoyaltyTier,
                each.BookedOn
            );
        return FreeUpgradePlanner
            .Plan(property.Setup, stock.Nights, arriving, until)
            .ConvertAll(move => (move, bookings[move.Booking.BookingId]));
    }

    /// <summary>The caller holds the property's lock, and commits.</summary>
    /// <returns>Why it cannot be given, if it cannot.</returns>
    public async Task<string?> GiveAsync(Property property, Booking booking, string toClass, CancellationToken cancellation)
    {
        var (setup, trip) = (property.Setup, booking.Trip);
        var stock = await StockSheet.OpenAsync(Db, property, trip.Slots, cancellation);
        var obstacle = Obstacle(booking, stock)
            ?? (
                setup.RankOf(toClass) >= setup.RankOf(booking.HeldClass(setup))
                    ? "The class must be better than the one that the booking holds."
                : stock.Nights.Any(night => night.Classes[setup.RankOf(toClass)].Available < trip.Units)
                    ? "The class has no room on some night."
                : null
            );
        if (obstacle is null)
        {
            await keeper.GiveFreeAsync(booking, stock, toClass, cancellation);
            stock.Publish(booking);
        }

        return obstacle is null ? null : setup.Kind.Say(obstacle);
    }

    protected override IQueryable<string> Due()
    {
        var now = clock.Now;
        return Db.Properties.Where(each => each.FreeUpgradesDueAt <= now).Select(each => each.Id);
    }

    protected override async Task WorkOnAsync(string propertyId, CancellationToken cancellation)
    {
        var property = await Db.Properties.SingleAsync(each => each.Id == propertyId, cancellation);
        foreach (var (move, booking) in await ProposeAsync(property, UsualReach(property), cancellation))
        {
            await GiveAsync(property, booking, move.ToClass, cancellation);
        }

        property.FreeUpgradesDueAt = property.Calendar.StartOf(property.Calendar.DateAt(clock.Now).AddDays(1));
    }

    private string? Obstacle(Booking booking, StockSheet stock) =>
        !booking.Status.IsOpen() || booking.Trip.Length == 0 ? "The booking is cancelled or over, or has no night."
        : clock.Now >= booking.Trip.Slots.Select(stock.On).ClosesAt(cutOffMinutes: 0)
            ? "A flight has left, is cancelled, or is not scheduled."
        : booking.NightsNotUpgraded(stock.Property.Setup).Any() ? "The booking is upgraded on only some of its nights."
        : null;
}
