using System.Text;
using Headroom.Histories;
using Headroom.Messages;

namespace Headroom.Speed.Load;

/// <summary>A made-up hotel of 300 rooms in five classes, times the scale, with a year behind it and the bookings that it holds for the next.
/// Each night has one at least, since a night with nobody to upgrade is not valued.</summary>
internal sealed class BigHotel(int scale)
{
    public const string Id = "big",
        Path = $"/v1/properties/{Id}";

    public static readonly DateOnly Today = new(2027, 3, 1);

    private static readonly (string Code, int Rooms, decimal Price, double Occupancy)[] Classes =
    [
        ("STE", 12, 420, 0.5),
        ("JUN", 28, 300, 0.55),
        ("DLX", 50, 230, 0.7),
        ("SUP", 80, 185, 0.85),
        ("STD", 130, 150, 1),
    ];

    private int bookings;

    public PropertySetup Setup { get; } =
        new()
        {
            Name = "Big Hotel",
            TimeZone = "UTC",
            Currency = "EUR",
            Classes = [.. Classes.Select(each => new ClassSetup(each.Code, each.Rooms * scale, Price: each.Price))],
        };

    public byte[] History()
    {
        using var text = new StringWriter();
        HistoryWriter.Write(text, Bookings());
        return Encoding.UTF8.GetBytes(text.ToString());
    }

    public IEnumerable<BookingRow> Bookings()
    {
        var random = new Random(1);
        return from arrival in new Stay(Today.AddDays(-365), Today.AddDays(365)).Nights
               from room in Classes
               let busy = room.Rooms * scale * room.Occupancy / 2.5 / 0.8 * (arrival.DayOfWeek >= DayOfWeek.Friday ? 1.25 : 0.9)
               from number in Enumerable.Range(0, (int)(busy * (0.8 + (0.4 * random.NextDouble())) + random.NextDouble()))
               let bookedOn = arrival.AddDays(number == 0 && room.Code == "STD" ? -365 : (int)(40 * Math.Log(1 - random.NextDouble())))
               let cancelledOn = random.NextDouble() < 0.2
                   ? bookedOn.AddDays(random.Next(arrival.DayNumber - bookedOn.DayNumber + 1))
                   : (DateOnly?)null
               where bookedOn <= Today
               let id = $"H{arrival:yyMMdd}{room.Code}{number}"
               select new BookingRow(
                   0,
                   id,
                   Stay(id, arrival, random.Next(1, 5), room.Code) with
                   {
                       Rate = room.Price,
                       BookedOn = bookedOn,
                       Status =
                           cancelledOn <= Today ? BookingStatus.Cancelled
                           : arrival < Today ? BookingStatus.CheckedOut
                           : BookingStatus.Confirmed,
                       CancelledOn = cancelledOn <= Today ? cancelledOn : null,
                   }
               );
    }

    /// <summary>A stay of one to four nights in the lowest class.</summary>
    public (string Id, BookingDetails Booking) NextBooking(int fromDay, int days)
    {
        var number = Interlocked.Increment(ref bookings);
        return ($"L{number}", Stay($"L{number}", Today.AddDays(fromDay + (number * 7 % days)), 1 + (number % 4), "STD"));
    }

    private static BookingDetails Stay(string id, DateOnly arrival, int nights, string code) =>
        new()
        {
            Version = 1,
            Arrival = arrival,
            Departure = arrival.AddDays(nights),
            Class = code,
            Rate = 150,
            Guest = new($"{id}@guest.example", $"Guest {id}"),
        };
}
