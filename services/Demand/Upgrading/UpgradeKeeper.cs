using Headroom.Demand.Bookings;
using Headroom.Demand.Events;
using Headroom.Demand.Inventory;

namespace Headroom.Demand.Upgrading;

/// <summary>Grants, trims, refunds and undoes the upgrade that a booking holds, and tells the ledger and the back office.</summary>
/// <remarks>The caller holds the property's lock, publishes the stock and the booking, and commits.</remarks>
internal sealed class UpgradeKeeper(DemandDb db, EventLog events, PlatformClock clock)
{
    /// <param name="fees">For each night of the booking. All are zero for a free upgrade.</param>
    public Task GrantAsync(
        Booking booking,
        StockSheet stock,
        UpgradeDecision decision,
        string toClass,
        IReadOnlyList<NightFee> fees,
        NoShowRule noShow,
        CancellationToken cancellation
    )
    {
        var trip = booking.Trip;
        var upgrade = new HeldUpgrade(
            decision.Id,
            booking.Class,
            toClass,
            decision.Date,
            trip.Units,
            trip.Units,
            fees,
            [.. trip.Slots],
            noShow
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

    /// <summary>An upgrade that the booking already holds is carried further up, under its own id and with its own fee.</summary>
    public Task GiveFreeAsync(Booking booking, StockSheet stock, string toClass, CancellationToken cancellation)
    {
        if (booking.Upgrade is not { } held)
        {
            var decision = db.Add(new UpgradeDecision(Guid.CreateVersion7(), booking.PropertyId, booking.Id, Today(stock))).Entity;
            var fees = booking.Trip.Slots.Select(slot => new NightFee(slot.Date, 0) { Flight = slot.Flight });
            return GrantAsync(booking, stock, decision, toClass, [.. fees], NoShowRule.KeepFee, cancellation);
        }

        stock.Move(booking, () => booking.Upgrade = held with { Class = toClass, IsAccepted = false });
        booking.Revision++;
        return RaiseAsync(EventType.UpgradeAssigned, booking, stock, booking.Upgrade!, 0, cancellation);
    }

    /// <summary>
    /// After a change of the booking or its flights. Added nights are upgraded if all of them have room, and a party that no
    /// longer fits gives the upgrade up.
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
        var roomOnAddedNights = stock.AllowsUpgrade(
            booking.NightsNotUpgraded(setup).Intersect(slots),
            booking.Class,
            upgrade.Class,
            trip.Units
        );
        var next = upgrade.MovedTo(
            slots.FindAll(night => roomOnAddedNights || upgrade.Nights.Contains(night)),
            trip.Units,
            Currency.Of(setup.Currency)
        );
        next =
            isOver ? next with { Kept = [] }
            : booking.Status == BookingStatus.NoShow ? next.AfterNoShow()
            : next;
        var reason = booking.Status switch
        {
            BookingStatus.Cancelled => BillReason.Cancelled,
            BookingStatus.NoShow => BillReason.NoShow,
            _ => BillReason.Changed,
        };
        return ChangeAsync(booking, stock, next, new BillVersion(Today(stock), reason, next.Kept), cancellation);
    }

    public Task UndoAsync(Booking booking, StockSheet stock, CancellationToken cancellation)
    {
        booking.Revision++;
        return ChangeAsync(
            booking,
            stock,
            booking.Upgrade! with
            {
                Kept = [],
            },
            new BillVersion(Today(stock), BillReason.Rejected, []),
            cancellation
        );
    }

    /// <param name="amount">At most what is still owed.</param>
    public Task RefundAsync(Booking booking, StockSheet stock, Money amount, string refundId, string note, CancellationToken cancellation)
    {
        var next = booking.Upgrade!.Less(amount);
        booking.Revision++;
        return ChangeAsync(booking, stock, next, new BillVersion(Today(stock), BillReason.ByHand, next.Kept, refundId, note), cancellation);
    }

    private DateOnly Today(StockSheet stock) => stock.Property.Calendar.DateAt(clock.Now);

    private async Task ChangeAsync(Booking booking, StockSheet stock, HeldUpgrade next, BillVersion change, CancellationToken cancellation)
    {
        var (before, isOver) = (booking.Upgrade!, next.Kept.Count == 0);
        stock.Move(booking, () => booking.Upgrade = isOver ? null : next);
        if (isOver && booking.Status.IsOpen())
        {
            var reason = change.Reason == BillReason.Rejected ? RefusalReason.Rejected : RefusalReason.Undone;
            db.Publish(new UpgradeRefused(booking.PropertyId, next.Id, booking.Id, reason));
        }

        if (!before.Charged().SequenceEqual(next.Charged()))
        {
            var sale = (await db.UpgradeDecisions.FindAsync([next.Id], cancellation))!;
            sale.Bill = sale.Bill!.Then(change);
            db.Publish(new UpgradeAdjusted(booking.PropertyId, next.Id, booking.Id, sale.Bill));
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
        var nights =
            from night in upgrade.Kept.Count == 0 ? [] : upgrade.Nights
            select upgrade.Kept.FirstOrDefault(fee => fee.Slot() == night) ?? new NightFee(night.Date, 0) { Flight = night.Flight };
        var data = new UpgradeData(
            upgrade.Id,
            booking.Id,
            booking.Revision,
            upgrade.FromClass,
            booking.HeldClass(setup),
            setup.Currency,
            upgrade.Total(),
            refunded,
            [.. nights],
            [.. booking.NightsNotUpgraded(setup).Select(night => night.Date)]
        );
        return events.RaiseAsync(booking.PropertyId, type, data, cancellation);
    }
}
