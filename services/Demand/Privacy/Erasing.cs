using Headroom.Demand.Bookings;
using Headroom.Demand.Properties;

namespace Headroom.Demand.Privacy;

internal static class Erasing
{
    /// <summary>Every other copy of a guest's data follows this service's. The caller holds the property's lock, and commits.</summary>
    public static Task EraseAsync(this DemandDb db, Property property, List<Booking> bookings, CancellationToken cancellation)
    {
        bookings.ForEach(booking => booking.Erase());
        db.Announce(property, bookings);
        var ids = bookings.ConvertAll(booking => booking.Id);
        return db
            .Deliveries.Where(each => each.PropertyId == property.Id && each.Body != null && ids.Contains(each.GuestOf!))
            .ExecuteDeleteAsync(cancellation);
    }
}
