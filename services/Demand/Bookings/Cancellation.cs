namespace Headroom.Demand.Bookings;

/// <summary>A cancellation that came with nothing but an id. It is kept, since the booking itself may still be on its way.</summary>
internal sealed record Cancellation(string PropertyId, string BookingId)
{
    public long Version { get; set; }
}
