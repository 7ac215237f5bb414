using Headroom.Domain;
using Headroom.Histories;
using Headroom.Messages;

namespace Headroom.Simulation;

/// <summary>
/// A small seaside hotel that does not exist, with busy weekends, a summer season, and a habit of overselling its cheapest rooms.
/// </summary>
public static class MadeUpHotel
{
    private const double MeanNights = 2.5;
    private const double MeanLeadDays = 24;
    private const double CancelShare = 0.16;

    private static readonly (ClassSetup Class, decimal Rate, double Occupancy)[] Rooms =
    [
        (new("STE", 6, "Harbour Suite", Description: "A corner suite with its own terrace, where the sun sets over the boats."), 290, 0.45),
        (new("SEA", 16, "Sea View Room", Description: "A bright room with a king-size bed and two tall windows on the water."), 185, 0.55),
        (new("STD", 38, "Courtyard Room", Description: "A quiet double room that looks on the garden."), 125, 0.85),
    ];

    public static PropertySetup Property { get; } =
        new()
        {
            Id = "harbour",
            Name = "Harbour Light Hotel",
            TimeZone = "Europe/Lisbon",
            Currency = "EUR",
            Classes = [.. Rooms.Select(room => room.Class)],
        };

    /// <summary>The bookings that arrive in a span of dates, each as it finally ended.</summary>
    public static List<BookingRow> History(DateOnly firstArrival, DateOnly lastArrival, int seed)
    {
        var (random, rows) = (new Random(seed), new List<BookingRow>());
        for (var arrival = firstArrival; arrival <= lastArrival; arrival = arrival.AddDays(1))
        {
            var season = 1 + (0.15 * Math.Cos(2 * Math.PI * (arrival.DayOfYear - 210) / 365));
            var weekend = arrival.DayOfWeek is DayOfWeek.Friday or DayOfWeek.Saturday ? 1.3 : 0.88;
            foreach (var (room, rate, occupancy) in Rooms)
            {
                var expected = room.Capacity * occupancy * season * weekend / MeanNights / (1 - CancelShare);
                for (var clock = random.Exponential(); clock < expected; clock += random.Exponential())
                {
                    rows.AddMadeUp("B", Book(random, arrival, room.Code, rate * (decimal)(season * season)));
                }
            }
        }

        return rows;
    }

    private static BookingDetails Book(Random random, DateOnly arrival, string code, decimal rate)
    {
        var lead = (int)(MeanLeadDays * random.Exponential());
        var cancels = random.NextDouble() < CancelShare;
        return new BookingDetails
        {
            BookedOn = arrival.AddDays(-lead),
            Arrival = arrival,
            Departure = arrival.AddDays(random.Next(1, (int)(2 * MeanNights))),
            Class = code,
            Rate = Math.Round(rate * random.Next(90, 111) / 100),
            Guests = 2,
            Status = cancels ? BookingStatus.Cancelled : BookingStatus.CheckedOut,
            CancelledOn = cancels ? arrival.AddDays(-random.Next(lead + 1)) : null,
        };
    }
}
