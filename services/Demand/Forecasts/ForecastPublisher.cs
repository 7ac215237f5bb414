using Headroom.Demand.Inventory;

namespace Headroom.Demand.Forecasts;

/// <summary>Keeps Policy supplied with a forecast of the nights that the campaigns can reach.</summary>
internal sealed class ForecastPublisher(DemandDb db, PropertyForecasts forecasts, PlatformClock clock)
    : PropertyWorker<DemandDb>(db),
        IHandler<OfferTermsChanged>
{
    /// <summary>A new property's first bookings each move its prices; a long history hardly notices a hundred.</summary>
    private const double ChangesWorthAForecast = 0.02;

    public async Task HandleAsync(OfferTermsChanged message, CancellationToken cancellation)
    {
        var schedule = (await Db.Properties.SingleAsync(each => each.Id == message.PropertyId, cancellation)).Forecast;
        if (message.Version > schedule.TermsVersion)
        {
            (schedule.TermsVersion, schedule.NightsAhead) = (message.Version, message.NightsAhead);
            schedule.Expire();
        }
    }

    protected override IQueryable<string> Due()
    {
        var now = clock.Now;
        return Db
            .Properties.Where(each => each.Forecast.NightsAhead > 0)
            .Where(each => each.Forecast.ChangesLeft <= 0 || now < each.Forecast.ValidFrom || now >= each.Forecast.ValidUntil)
            .Select(each => each.Id);
    }

    protected override async Task WorkOnAsync(string propertyId, CancellationToken cancellation)
    {
        var property = await Db.Properties.SingleAsync(each => each.Id == propertyId, cancellation);
        var (schedule, today) = (property.Forecast, property.Calendar.DateAt(clock.Now));
        var range = new DateRange(today.AddDays(property.Setup.Kind.DaysBack()), today.AddDays(schedule.NightsAhead));
        var (nights, bookingsUsed) = await forecasts.MakeAsync(
            await StockSheet.OpenAsync(Db, property, range, null, cancellation),
            today,
            cancellation
        );

        (schedule.ValidFrom, schedule.ValidUntil) = (property.Calendar.StartOf(today), property.Calendar.StartOf(today.AddDays(1)));
        schedule.ChangesLeft = 1 + (long)(bookingsUsed * ChangesWorthAForecast);
        Db.Publish(new ForecastChanged(propertyId, ++schedule.Version, nights));
    }
}
