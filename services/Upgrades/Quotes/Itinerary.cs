using Headroom.Upgrades.Properties;

namespace Headroom.Upgrades.Quotes;

/// <summary>A trip against the clock. A stay keeps the hotel's time, and a journey that of its first airport.</summary>
internal sealed class Itinerary(Property property, Trip trip, Func<Slot, NightStock?> stockOf, DateTimeOffset now)
{
    private readonly Schedule? firstFlight = trip.Legs is null ? null : stockOf(trip.Slots.First())?.Schedule;
    private readonly DateTimeOffset? closesAt = trip.Slots.Select(stockOf).OfType<NightStock>().ClosesAt(property.Details.CutOffMinutes);

    public Trip Trip => trip;

    public IEnumerable<(Leg Leg, Schedule? Schedule)> Flights =>
        (trip.Legs ?? []).Zip(trip.Slots, (leg, slot) => (leg, stockOf(slot)?.Schedule));

    /// <summary>A flight that is delayed past midnight is still today's.</summary>
    public DateOnly Today =>
        DateOnly.FromDateTime(Local(now)) is var today && firstFlight is not null && today > trip.Stay.Arrival ? trip.Stay.Arrival : today;

    public bool IsClosed => now >= closesAt || Today > trip.Stay.Arrival;

    public static Itinerary Sample(Property property, DateOnly date)
    {
        var flight = new NightStock(date, [])
        {
            Schedule = new("LIS", "FRA", new(date, new TimeOnly(10, 35), TimeSpan.Zero), Cancelled: false),
        };
        var trip =
            property.Details.Kind == PropertyKind.Airline ? Trip.Of(new Slot(date, "XX123")) : new Trip(new Stay(date, date.AddDays(3)));
        return new Itinerary(property, trip, _ => flight, default);
    }

    public DateTime Local(DateTimeOffset moment) =>
        firstFlight is null
            ? property.Calendar.DateAt(moment).ToDateTime(property.Calendar.TimeAt(moment))
            : moment.ToOffset(firstFlight.DepartsAt.Offset).DateTime;

    public DateTimeOffset AtLatestByClose(DateTimeOffset moment) => closesAt < moment ? closesAt.Value : moment;

    /// <summary>When a standby request or a bid gets its answer.</summary>
    public DateTimeOffset DecideBy(CampaignSettings campaign)
    {
        var start = firstFlight?.DepartsAt.ToUniversalTime() ?? property.Calendar.At(trip.Stay.Arrival, property.Details.CheckIn);
        return AtLatestByClose(start.AddHours(-campaign.Requests.DecideHoursBefore));
    }

    public bool IsQuiet(CampaignSettings campaign) =>
        campaign.QuietHours is { } quiet && TimeOnly.FromDateTime(Local(now)).IsBetween(quiet.From, quiet.To);
}
