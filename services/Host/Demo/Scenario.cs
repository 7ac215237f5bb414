using Headroom.Domain;
using Headroom.Domain.Offers;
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

    /// <summary>Each with its path under the property.</summary>
    public Func<IEnumerable<(string Path, Stream Picture)>> Pictures { get; private init; } = () => [];

    public DateOnly FirstDay => Today.AddDays(-Days);

    public static Scenario MadeUp(int days)
    {
        var today = new LocalCalendar(MadeUpHotel.Property.TimeZone).DateAt(DateTimeOffset.UtcNow);
        var history = new HistoryFile(MadeUpHotel.History(today.AddDays(-days - 70), today.AddDays(60), seed: 1), []);
        var (hotel, classes) = (new Scenario(MadeUpHotel.Property, history, today, days), MadeUpHotel.Property.Classes);
        return hotel with
        {
            Campaign = hotel.Campaign with
            {
                ControlShare = 0.1,
                Requests = new() { Standby = true, Bids = true },
            },
            Pictures = () =>
                classes
                    .Select((each, rank) => ($"classes/{each.Code}/photo", Drawings.Room(classes.Count - rank)))
                    .Append(("logo", Drawings.Logo())),
        };
    }

    public static Scenario Read(FileInfo file, PropertySetup property, int days)
    {
        var history = HistoryFile.Read(file, property);
        return new Scenario(property, history, history.Bookings.Max(row => row.Booking.Arrival).AddDays(-DaysKeptAhead), days);
    }
}
