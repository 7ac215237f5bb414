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
    /// After a change of the booking or its flights. A dropped night passes its fee to an added one, or else is refunded, as a
    /// dropped passenger is. Added ones are never charged:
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
        var paidUnits = Math.Min(upgrade.PaidUnits, trip.Units);
        var roomOnAddedNights = stock.AllowsUpgrade(
            booking.NightsNotUpgraded(setup).Intersect(slots),
            booking.Class,
            upgrade.Class,
            trip.Units
        );
        var held = slots.FindAll(night => roomOnAddedNights || upgrade.Nights.Contains(night));
        var (staying, dropped) = (
            upgrade.Kept.Where(night => held.Contains(night.Slot())).ToList(),
            upgrade.Kept.Where(night => !held.Contains(night.Slot()))
        );
        var moved = dropped.Zip(held.Except(staying.Select(night => night.Slot())), (fee, night) =>
            new NightFee(night.Date, fee.Amount) { Flight = night.Flight }
        );
        var kept =
            from night in isOver ? [] : staying.Concat(moved)
            orderby held.IndexOf(night.Slot())
            select night with
            {
                Amount = Currency.Of(setup.Currency).Round(night.Amount * paidUnits / upgrade.PaidUnits),
            };
        return ChangeAsync(
            booking,
            stock,
            upgrade with
            {
                Units = trip.Units,
                PaidUnits = paidUnits,
                Kept = [.. kept],
                Nights = held,
            },
            RefusalReason.Undone,
            cancellation
        );
    }

    /// <summary>An upgrade that the booking already holds is carried further up, under its own id and with its own fee.</summary>
    public Task GiveFreeAsync(Booking booking, StockSheet stock, string toClass, CancellationToken cancellation)
    {
        if (booking.Upgrade is not { } held)
        {
            var id = db.Add(new UpgradeDecision(Guid.CreateVersion7(), booking.PropertyId, booking.Id, null)).Entity.Id;
            return GrantAsync(
                booking,
                stock,
                id,
                toClass,
                [.. booking.Trip.Slots.Select(slot => new NightFee(slot.Date, 0) { Flight = slot.Flight })],
                cancellation
            );
        }

        stock.Move(booking, () => booking.Upgrade = held with { Class = toClass, IsAccepted = false });
        booking.Revision++;
        return RaiseAsync(EventType.UpgradeAssigned, booking, stock, booking.Upgrade!, 0, cancellation);
    }

    public Task UndoAsync(Booking booking, StockSheet stock, CancellationToken cancellation)
    {
        booking.Revision++;
        return ChangeAsync(booking, stock, booking.Upgrade! with { Kept = [] }, RefusalReason.Rejected, cancellation);
    }

    private async Task ChangeAsync(
        Booking booking,
        StockSheet stock,
        HeldUpgrade next,
        RefusalReason ifOver,
        CancellationToken cancellation
    )
    {
        var (before, isOver) = (booking.Upgrade!, next.Kept.Count == 0);
        stock.Move(booking, () => booking.Upgrade = isOver ? null : next);
        if (isOver && booking.Status.IsOpen())
        {
            db.Publish(new UpgradeRefused(booking.PropertyId, next.Id, booking.Id, ifOver));
        }

        if (before.Total() > 0 && !before.Kept.SequenceEqual(next.Kept))
        {
            db.Publish(
                new UpgradeAdjusted(
                    booking.PropertyId,
                    next.Id,
                    booking.Id,
                    booking.Revision,
                    stock.Property.Setup.Currency,
                    next.Sold,
                    next.Kept
                )
            );
        }

        if (before.Total() - next.Total() is > 0 and var refund)
        {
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
                [
                    .. from night in upgrade.Kept.Count == 0 ? [] : upgrade.Nights
                    select upgrade.Kept.FirstOrDefault(fee => fee.Slot() == night) ?? new NightFee(night.Date, 0) { Flight = night.Flight },
                ],
                [.. booking.NightsNotUpgraded(setup).Select(night => night.Date)]
            ),
            cancellation
        );
    }
}
