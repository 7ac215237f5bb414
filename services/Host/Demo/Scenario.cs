using Headroom.ApiTypes;
using Headroom.Domain;
using Headroom.Domain.Offers;
using Headroom.Histories;
using Headroom.Host.Client;
using Headroom.Simulation;

namespace Headroom.Host.Demo;

/// <summary>A history and the days of it to replay. What came before them is imported.</summary>
/// <param name="Today">The day after the replay, on which the demo stays.</param>
internal sealed record Scenario(PropertySetup Property, HistoryFile History, DateOnly Today, int Days)
{
    /// <summary>The replay stops this long before a history's last arrival, so that there are still live links to try.</summary>
    private const int DaysKeptAhead = 7;

    public Timeline Timeline { get; } = new(History.Bookings);

    public CampaignSettings Campaign { get; private init; } = new() { State = CampaignState.Running, Name = "Upgrades before arrival" };

    /// <summary>Pictures and flights, each with its path under the property.</summary>
    public Func<IEnumerable<(string Path, object Body)>> Extras { get; private init; } = () => [];

    public bool HasLaundry { get; private init; }

    public string Path => PlatformClient.PropertyPath(Property.Id!);

    public DateOnly FirstDay => Today.AddDays(-Days);

    public static Scenario[] MadeUp(int days)
    {
        var today = new LocalCalendar(MadeUpHotel.Property.TimeZone).DateAt(DateTimeOffset.UtcNow);
        return [Hotel(today, days), Airline(today, days)];
    }

    public static Scenario Read(FileInfo file, PropertySetup property, FileLayout layout, int days)
    {
        var history = property.IsAirline
            ? throw new CommandException("Only a hotel's history can be replayed, since a file of bookings holds no timetable.")
            : HistoryFile.Read(file, property, layout);
        return new Scenario(property, history, history.Bookings.Max(row => row.Booking.Arrival).AddDays(-DaysKeptAhead), days);
    }

    private static Scenario Hotel(DateOnly today, int days)
    {
        var history = new HistoryFile(MadeUpHotel.History(today.AddDays(-days - 70), today.AddDays(60), seed: 1), []);
        var (hotel, classes) = (new Scenario(MadeUpHotel.Property, history, today, days), MadeUpHotel.Property.Classes);
        return hotel with
        {
            Campaign = hotel.Campaign with
            {
                ControlShare = 0.1,
                Requests = new() { Standby = true, Bids = true },
            },
            HasLaundry = true,
            Extras = () =>
                [
                    .. classes.Select((each, rank) => ($"classes/{each.Code}/photo", (object)Drawings.Room(classes.Count - rank))),
                    ("logo", Drawings.Logo()),
                ],
        };
    }

    private static Scenario Airline(DateOnly today, int days)
    {
        var (first, last) = (today.AddDays(-days - 21), today.AddDays(14));
        var flights =
            from date in new Stay(first, last.AddDays(1)).Nights
            from flight in MadeUpAirline.Timetable
            select (
                $"flights/{flight.Number}/{date:O}",
                (object)new FlightSetup(flight.From, flight.To, flight.TimeZone, date.ToDateTime(flight.Departs))
            );
        return new Scenario(MadeUpAirline.Property, new HistoryFile(MadeUpAirline.History(first, last, seed: 1), []), today, days)
        {
            Campaign = new()
            {
                State = CampaignState.Running,
                Name = "Upgrades before departure",
                OfferWindowDays = 14,
                MailWindowDays = 3,
            },
            Extras = () => flights.Append(("classes/J/photo", Drawings.Cabin())),
        };
    }
}
