using Headroom.Demand.Bookings;
using Headroom.Demand.Inventory;
using Headroom.Demand.Properties;

namespace Headroom.Demand.Upgrading;

/// <summary>Moves a whole party up on all nights or none. Guests who race for the last suite take turns here, under the property's lock.</summary>
internal sealed class UpgradeDecider(DemandDb db, UpgradeKeeper keeper, PlatformClock clock) : IHandler<UpgradeRequested>
{
    public async Task HandleAsync(UpgradeRequested message, CancellationToken cancellation)
    {
        if (await db.UpgradeDecisions.AnyAsync(decision => decision.Id == message.UpgradeId, cancellation))
        {
            return;
        }

        var property = await db.Properties.SingleAsync(each => each.Id == message.PropertyId, cancellation);
        var decision = db.Add(
            new UpgradeDecision(message.UpgradeId, property.Id, message.BookingId, property.Calendar.DateAt(clock.Now))
        ).Entity;
        decision.Refusal = await TryUpgradeAsync(message, property, decision, cancellation);
        if (decision.Refusal is { } reason)
        {
            db.Publish(new UpgradeRefused(message.PropertyId, message.UpgradeId, message.BookingId, reason));
        }
    }

    private static bool IsAsQuoted(Booking booking, UpgradeRequested request) =>
        booking.Status.IsOpen()
        && booking.Upgrade is null
        && booking.Class == request.FromClass
        && booking.Trip.TakesTheSameAs(request.Nights.Select(night => night.Slot()), request.Units);

    private async Task<RefusalReason?> TryUpgradeAsync(
        UpgradeRequested request,
        Property property,
        UpgradeDecision decision,
        CancellationToken cancellation
    )
    {
        var booking = await db.Bookings.FindAsync([request.PropertyId, request.BookingId], cancellation);
        if (booking is null || !IsAsQuoted(booking, request))
        {
            return RefusalReason.BookingChanged;
        }

        var stock = await StockSheet.OpenAsync(db, property, booking.Trip.Slots, cancellation);
        if (clock.Now >= stock.Nights.ClosesAt(property.Setup.CutOffMinutes))
        {
            return RefusalReason.BookingChanged;
        }

        if (!stock.AllowsUpgrade(booking.Trip.Slots, request.FromClass, request.ToClass, request.Units))
        {
            return RefusalReason.SoldOut;
        }

        decision.Bill = new Bill(request.Currency, property.Setup.Tax?.Rate ?? 0, [new(decision.Date, BillReason.Sold, request.Nights)]);
        await keeper.GrantAsync(booking, stock, decision, request.ToClass, request.Nights, request.NoShow, cancellation);
        stock.Publish(booking);
        db.Publish(
            new UpgradeConfirmed(
                property.Id,
                request.UpgradeId,
                booking.Id,
                booking.Revision,
                property.InventoryVersion,
                request.ToClass,
                decision.Bill
            )
        );
        return null;
    }
}
