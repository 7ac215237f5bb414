using Headroom.Demand.Bookings;
using Headroom.Demand.Inventory;

namespace Headroom.Demand.Upgrading;

/// <summary>
/// Moves a guest up on all nights or none. Guests who race for the last suite take turns here, under the property's lock.
/// </summary>
internal sealed class UpgradeDecider(DemandDb db, PlatformClock clock) : IHandler<UpgradeRequested>
{
    public async Task HandleAsync(UpgradeRequested message, CancellationToken cancellation)
    {
        if (await db.UpgradeDecisions.AnyAsync(decision => decision.Id == message.UpgradeId, cancellation))
        {
            return;
        }

        var refusal = await TryUpgradeAsync(message, cancellation);
        db.Add(new UpgradeDecision(message.UpgradeId, refusal));
        if (refusal is { } reason)
        {
            db.Publish(new UpgradeRefused(message.PropertyId, message.UpgradeId, message.BookingId, reason));
        }
    }

    private static bool IsAsQuoted(Booking booking, UpgradeRequested request) =>
        booking.Status.IsOpen()
        && booking.Upgrade is null
        && booking.Class == request.FromClass
        && booking.Stay.Nights.SequenceEqual(request.Nights.Select(night => night.Date));

    private async Task<RefusalReason?> TryUpgradeAsync(UpgradeRequested request, CancellationToken cancellation)
    {
        var booking = await db.Bookings.FindAsync([request.PropertyId, request.BookingId], cancellation);
        if (booking is null || !IsAsQuoted(booking, request))
        {
            return RefusalReason.BookingChanged;
        }

        var property = await db.Properties.SingleAsync(each => each.Id == request.PropertyId, cancellation);
        var stock = await StockSheet.OpenAsync(db, property, booking.Stay.Nights, cancellation);
        if (!stock.AllowsUpgrade(booking.Stay.Nights, request.FromClass, request.ToClass))
        {
            return RefusalReason.SoldOut;
        }

        stock.Move(booking, () =>
            booking.Upgrade = new HeldUpgrade(
                request.UpgradeId,
                request.FromClass,
                request.ToClass,
                property.Calendar.DateAt(clock.Now),
                request.Nights,
                request.Nights,
                [.. booking.Stay.Nights]
            )
        );
        booking.Revision++;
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
