using Headroom.Demand.Properties;

namespace Headroom.Demand.Bookings;

internal static class Announcements
{
    private const int BookingsPerMessage = 200;

    public static void Announce(this DemandDb db, Property property, IEnumerable<Booking> bookings, long? inventoryVersion = null)
    {
        foreach (var part in bookings.Chunk(BookingsPerMessage))
        {
            db.Publish(new BookingsChanged(property.Id, [.. part.Select(booking => booking.ToMessage(property.Setup))], inventoryVersion));
        }
    }
}
