using Headroom.Demand.Bookings;
using Headroom.Demand.Inventory;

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

        var refusal = await TryUpgradeAsync(message, cancellation);
        db.Add(new UpgradeDecision(message.UpgradeId, message.PropertyId, message.BookingId, refusal));
        if (refusal is { } reason)
        {
            db.Publish(new UpgradeRefused(message.PropertyId, message.UpgradeId, message.BookingId, reason));
        }
    }

    private static bool IsAsQuoted(Booking booking, UpgradeRequested request) =>
        booking.Status.IsOpen()
        && booking.Upgrade is null
        && booking.Class == request.FromClass
        && booking.Trip.TakesTheSameAs(request.Nights.Select(night => night.Slot()), request.Units);

    private async Task<RefusalReason?> TryUpgradeAsync(UpgradeRequested request, CancellationToken cancellation)
    {
        var booking = await db.Bookings.FindAsync([request.PropertyId, request.BookingId], cancellation);
        if (booking is null || !IsAsQuoted(booking, request))
        {
            return RefusalReason.BookingChanged;
        }

        var property = await db.Properties.SingleAsync(each => each.Id == request.PropertyId, cancellation);
        var stock = await StockSheet.OpenAsync(db, property, booking.Trip.Slots, cancellation);
        if (clock.Now >= stock.Nights.ClosesAt(property.Setup.CutOffMinutes))
        {
            return RefusalReason.BookingChanged;
        }

        if (!stock.AllowsUpgrade(booking.Trip.Slots, request.FromClass, request.ToClass, request.Units))
        {
            return RefusalReason.SoldOut;
        }

        await keeper.GrantAsync(booking, stock, request.UpgradeId, request.ToClass, request.Nights, cancellation);
        stock.Publish();
        db.Announce(property, [booking]);
        db.Publish(
            new UpgradeConfirmed(
                property.Id,
                request.UpgradeId,
                booking.Id,
                booking.Revision,
                property.InventoryVersion,
                request.ToClass,
                request.Currency,
                request.Nights
            )
        );
        return null;
    }
}
