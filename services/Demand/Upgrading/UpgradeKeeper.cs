using Headroom.Demand.Bookings;
using Headroom.Demand.Events;
using Headroom.Demand.Inventory;

namespace Headroom.Demand.Upgrading;

/// <summary>Grants, trims and undoes the upgrade that a booking holds, and tells the ledger and the back office.</summary>
/// <remarks>The caller holds the property's lock, publishes the stock and the booking, and commits.</remarks>
internal sealed class UpgradeKeeper(DemandDb db, EventLog events, PlatformClock clock)
{
    /// <param name="fees">For each night of the booking. All are zero for a free upgrade.</param>
    public Task GrantAsync(
        Booking booking,
        StockSheet stock,
        Guid id,
        string toClass,
        IReadOnlyList<NightFee> fees,
        CancellationToken cancellation
    )
    {
        var upgrade = new HeldUpgrade(
            id,
            booking.Class,
            toClass,
            stock.Property.Calendar.DateAt(clock.Now),
            booking.Trip.Units,
            fees,
            fees,
            [.. booking.Trip.Slots]
        );
        stock.Move(booking, () => booking.Upgrade = upgrade);
        booking.Revision++;
        return RaiseAsync(
            upgrade.Total() > 0 ? EventType.UpgradeConfirmed : EventType.UpgradeAssigned,
            booking,
            stock,
            upgrade,
            0,
            cancellation
        );
    }

    /// <summary>
    /// After a change of the booking or its flights. Dropped nights and passengers are refunded. Added ones are never charged:
    /// nights are upgraded if all of them have room, and a party that no longer fits gives the upgrade up.
    /// </summary>
    public Task FitAsync(Booking booking, StockSheet stock, CancellationToken cancellation)
    {
        if (booking.Upgrade is not { } upgrade)
        {
            return Task.CompletedTask;
        }

        var (setup, trip) = (stock.Property.Setup, booking.Trip);
        var slots = trip.Slots.Where(slot => stock.On(slot).Schedule?.Cancelled != true).ToList();
        var isOver =
            booking.Status == BookingStatus.Cancelled
            || (
                trip.Units > upgrade.Units
                && !stock.AllowsUpgrade(slots.Intersect(upgrade.Nights), upgrade.FromClass, upgrade.Class, units: 0)
            );
        var share = Math.Min(1, (decimal)trip.Units / upgrade.Units);
        var roomOnAddedNights = stock.AllowsUpgrade(
            booking.NightsNotUpgraded(setup).Intersect(slots),
            booking.Class,
            upgrade.Class,
            trip.Units
        );
        return ChangeAsync(
            booking,
            stock,
            upgrade with
            {
                Units = trip.Units,
                Kept =
                [
                    .. from night in upgrade.Kept
                    where !isOver && slots.Contains(night.Slot())
                    select night with
                    {
                        Amount = Currency.Of(setup.Currency).Round(night.Amount * share),
                    },
                ],
                Nights = [.. trip.Slots.Where(night => roomOnAddedNights || upgrade.Nights.Contains(night))],
            },
            cancellation
        );
    }

    public Task UndoAsync(Booking booking, StockSheet stock, CancellationToken cancellation)
    {
        booking.Revision++;
        return ChangeAsync(booking, stock, booking.Upgrade! with { Kept = [] }, cancellation);
    }

    private async Task ChangeAsync(Booking booking, StockSheet stock, HeldUpgrade next, CancellationToken cancellation)
    {
        var (before, isOver) = (booking.Upgrade!, next.Kept.Count == 0);
        stock.Move(booking, () => booking.Upgrade = isOver ? null : next);
        if (before.Total() - next.Total() is > 0 and var refund)
        {
            db.Publish(new UpgradeReduced(booking.PropertyId, next.Id, booking.Id, stock.Property.Setup.Currency, next.Sold, next.Kept));
            await RaiseAsync(EventType.UpgradeRefunded, booking, stock, next, refund, cancellation);
        }
        else if (
            isOver
            || next.Units != before.Units
            || !next.Nights.SequenceEqual(before.Nights)
            || booking.NightsNotUpgraded(stock.Property.Setup).Any()
        )
        {
            await RaiseAsync(EventType.UpgradeChanged, booking, stock, next, 0, cancellation);
        }
    }

    private Task RaiseAsync(
        EventType type,
        Booking booking,
        StockSheet stock,
        HeldUpgrade upgrade,
        decimal refunded,
        CancellationToken cancellation
    )
    {
        var setup = stock.Property.Setup;
        return events.RaiseAsync(
            booking.PropertyId,
            type,
            new UpgradeData(
                upgrade.Id,
                booking.Id,
                booking.Revision,
                upgrade.FromClass,
                booking.HeldClass(setup),
                setup.Currency,
                upgrade.Total(),
                refunded,
                upgrade.Kept,
                [.. booking.NightsNotUpgraded(setup).Select(night => night.Date)]
            ),
            cancellation
        );
    }
}
