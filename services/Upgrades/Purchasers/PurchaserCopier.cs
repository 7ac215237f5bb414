using Headroom.Upgrades.Properties;

namespace Headroom.Upgrades.Purchasers;

internal sealed class PurchaserCopier(UpgradesDb db) : IHandler<BookingsChanged>
{
    public async Task HandleAsync(BookingsChanged message, CancellationToken cancellation)
    {
        var property = await db.Properties.FindAsync([message.PropertyId], cancellation);
        var ids = message.Bookings.Select(booking => booking.Id).ToList();
        var known = await db.Purchasers
            .Where(purchaser => purchaser.PropertyId == message.PropertyId && ids.Contains(purchaser.BookingId))
            .ToDictionaryAsync(purchaser => purchaser.BookingId, cancellation);
        foreach (var booking in message.Bookings)
        {
            var purchaser = known.GetValueOrDefault(booking.Id)
                ?? db.Add(new Purchaser { PropertyId = message.PropertyId, BookingId = booking.Id }).Entity;
            purchaser.Follow(booking, property?.Details);
        }

        await db.SweepSoonAsync(message.PropertyId, cancellation);
    }
}
