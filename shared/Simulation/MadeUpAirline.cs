using Headroom.Domain;
using Headroom.Histories;
using Headroom.Messages;

namespace Headroom.Simulation;

/// <summary>An airline that does not exist, with one small aircraft that flies to Frankfurt and back each day.</summary>
public static class MadeUpAirline
{
    private const double MeanLeadDays = 18,
        CancelShare = 0.06,
        ReturnShare = 0.3,
        MeanParty = 1.6;

    private static readonly int[] Parties = [1, 1, 1, 2, 3];

    private static readonly (ClassSetup Class, double Load)[] Cabins =
    [
        (new("J", 12, "Business", 340, Description: "A wide seat at the front, a hot meal, and the lounge before you board."), 0.35),
        (new("Y", 48, "Economy", 130), 0.85),
    ];

    public static PropertySetup Property { get; } =
        new()
        {
            Id = "swallow",
            Name = "Swallow Air",
            Kind = PropertyKind.Airline,
            TimeZone = "Europe/Lisbon",
            Currency = "EUR",
            Selling = Selling.Strict,
            Classes = [.. Cabins.Select(cabin => cabin.Class)],
        };

    public static IReadOnlyList<DailyFlight> Timetable { get; } =
    [new("SW101", "LIS", "FRA", "Europe/Lisbon", new TimeOnly(13, 10)), new("SW102", "FRA", "LIS", "Europe/Berlin", new TimeOnly(18, 30))];

    /// <summary>The bookings for the flights of a span of dates, each as it finally ended.</summary>
    public static List<BookingRow> History(DateOnly first, DateOnly last, int seed)
    {
        var (random, rows) = (new Random(seed), new List<BookingRow>());
        foreach (var date in new Stay(first, last.AddDays(1)).Nights)
        {
            foreach (var (flight, (cabin, load)) in Timetable.SelectMany(_ => Cabins, ValueTuple.Create))
            {
                var busy = date.DayOfWeek is DayOfWeek.Friday or DayOfWeek.Sunday ? 1.15 : 0.94;
                var expected = cabin.Capacity * load * busy / MeanParty / (1 + ReturnShare);
                for (var clock = random.Exponential(); clock < expected; clock += random.Exponential())
                {
                    var (lead, back) = ((int)(MeanLeadDays * random.Exponential()), date.AddDays(random.Next(1, 5)));
                    var (returns, cancels) = (random.NextDouble() < ReturnShare && back <= last, random.NextDouble() < CancelShare);
                    rows.AddMadeUp(
                        "P",
                        new BookingDetails
                        {
                            BookedOn = date.AddDays(-lead),
                            Legs = returns
                                ? [new(flight.Number, date), new(Timetable.First(each => each != flight).Number, back)]
                                : [new(flight.Number, date)],
                            Class = cabin.Code,
                            Rate = Math.Round(cabin.Price!.Value * random.Next(80, 116) / 100),
                            Guests = Parties[random.Next(Parties.Length)],
                            Status = cancels ? BookingStatus.Cancelled : BookingStatus.CheckedOut,
                            CancelledOn = cancels ? date.AddDays(-random.Next(lead + 1)) : null,
                        }.WithDatesOfLegs()
                    );
                }
            }
        }

        return rows;
    }
}

public sealed record DailyFlight(string Number, string From, string To, string TimeZone, TimeOnly Departs);
