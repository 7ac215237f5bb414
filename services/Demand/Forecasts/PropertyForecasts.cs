using Headroom.Demand.Inventory;
using Headroom.Demand.Properties;
using Headroom.Optimization.Forecasting;

namespace Headroom.Demand.Forecasts;

/// <summary>Feeds a property's stored bookings to the forecaster, and lays the calendar's prices and events over the result.</summary>
internal sealed class PropertyForecasts(DemandDb db)
{
    public async Task<(IReadOnlyList<NightForecast> Nights, int BookingsUsed)> MakeAsync(
        Property property,
        DateRange range,
        DateOnly today,
        CancellationToken cancellation
    )
    {
        var (setup, oldest) = (property.Setup, today.AddDays(-Forecaster.HistoryDays));
        var bookings = await db
            .Bookings.Where(booking => booking.PropertyId == property.Id && booking.Departure > oldest)
            .RecordsAsync(setup, cancellation);
        var events = await db
            .Stock.Where(line => line.PropertyId == property.Id && line.Date > oldest && line.DemandFactor != null)
            .Select(line => line.Date)
            .ToListAsync(cancellation);
        var forecaster = setup.Forecaster(bookings, today, events);

        var calendar = await StockSheet.OpenAsync(db, property, range.Nights(), cancellation);
        return (
            [.. range.Nights().Select(night => forecaster.Forecast(setup, night, code => calendar.OverrideOn(night, code)))],
            bookings.Count
        );
    }
}
