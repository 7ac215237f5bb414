using System.Globalization;
using Headroom.Messages;

namespace Headroom.Domain;

public sealed record BookingReport(string Id, BookingDetails Booking);

/// <summary>A reservation of several rooms is a booking for each. The first has its id, and the others that id with :2, :3 and so on.</summary>
public static class Reservations
{
    public static IEnumerable<BookingReport> Split(string id, IReadOnlyList<BookingDetails> rooms) =>
        rooms.Select((room, index) => Room(id, IdOf(id, index), room, isFirst: index == 0));

    /// <summary>
    /// Messages do not name their rooms. So a room that is as it was keeps its id, and with it its upgrade, wherever it now
    /// stands in the list. The others take the ids that are left, and stored rooms that find no match are cancelled.
    /// </summary>
    /// <param name="reported">One reservation as <see cref="Split"/> gave it, perhaps several times over.</param>
    public static IEnumerable<BookingReport> Match(IReadOnlyList<BookingReport> reported, IReadOnlyList<BookingReport> stored)
    {
        var (id, head) = reported.Reverse().Where(room => room.Booking.PartOf is null).MaxBy(room => room.Booking.Version)!;
        var rooms = reported
            .Reverse()
            .Where(room => room.Booking.Version == head.Version)
            .DistinctBy(room => room.Id)
            .Reverse()
            .Select(room => room.Booking)
            .ToList();
        var (ids, free) = (new string?[rooms.Count], stored.ToList());
        Func<BookingDetails, BookingDetails, bool>[] likenesses =
        [
            (a, b) => (a.Class, a.Arrival, a.Departure) == (b.Class, b.Arrival, b.Departure),
            (a, b) => a.Class == b.Class,
            (_, _) => true,
        ];
        foreach (var (isLike, (index, room)) in likenesses.SelectMany(_ => rooms.Index(), ValueTuple.Create))
        {
            if (ids[index] is null && free.Find(each => isLike(each.Booking, room)) is { } match)
            {
                ids[index] = match.Id;
                free.Remove(match);
            }
        }

        var unused = new Queue<string>(Enumerable.Range(0, rooms.Count).Select(index => IdOf(id, index)).Except(ids.OfType<string>()));
        var given = Array.ConvertAll(ids, own => own ?? unused.Dequeue());
        var first = given.Min(StringComparer.Ordinal);
        return
        [
            .. rooms.Zip(given, (room, own) => Room(id, own, room with { Guest = head.Guest }, own == first)),
            .. free.Select(room => room with { Booking = room.Booking with { Version = head.Version, Status = BookingStatus.Cancelled } }),
        ];
    }

    private static string IdOf(string id, int index) => index == 0 ? id : string.Create(CultureInfo.InvariantCulture, $"{id}:{index + 1}");

    /// <summary>Only the first room that stands carries the guest's address, so that they are written to once.</summary>
    private static BookingReport Room(string reservationId, string id, BookingDetails room, bool isFirst) =>
        new(
            id,
            room with
            {
                PartOf = id == reservationId ? null : reservationId,
                Guest = isFirst || room.Guest is null ? room.Guest : room.Guest with { Email = null, Phone = null },
            }
        );
}
