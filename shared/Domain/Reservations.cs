using System.Globalization;

namespace Headroom.Domain;

public sealed record BookingReport(string Id, BookingDetails Booking);

/// <summary>A reservation of several rooms is a booking for each. The first has its id, and the others that id with :2, :3 and so on.</summary>
public static class Reservations
{
    /// <summary>Only the first room carries the guest's address, so that they are written to once.</summary>
    public static IEnumerable<BookingReport> Split(string id, IReadOnlyList<BookingDetails> rooms) =>
        rooms.Select(
            (room, index) =>
                index == 0
                    ? new BookingReport(id, room)
                    : new BookingReport(
                        string.Create(CultureInfo.InvariantCulture, $"{id}:{index + 1}"),
                        room with
                        {
                            PartOf = id,
                            Guest = room.Guest is null ? null : room.Guest with { Email = null, Phone = null },
                        }
                    )
        );
}
