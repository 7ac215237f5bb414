using Headroom.Demand.Inventory;
using Headroom.Demand.Properties;
using Headroom.Optimization.Forecasting;

namespace Headroom.Demand.Forecasts;

/// <summary>Feeds a property's stored bookings to the forecaster, and lays the calendar's prices over the result.</summary>
internal sealed class PropertyForecasts(DemandDb db)
{
    public async Task<(IReadOnlyList<NightForecast> Nights, int BookingsUsed)> MakeAsync(
        Property property, DateRange range, DateOnly today, CancellationToken cancellation)
    {
        var (setup, oldest) = (property.Setup, today.AddDays(-Forecaster.HistoryDays));
        var bookings = await db.Bookings
            .Where(booking => booking.PropertyId == property.Id && booking.Departure > oldest)
            .Select(booking => new
            {
                booking.BookedOn,
                booking.Arrival,
                booking.Departure,
                booking.Class,
                booking.Rate,
                booking.CancelledOn,
                booking.Upgrade
            })
            .ToListAsync(cancellation);
        var records = bookings.Select(booking => new BookingRecord(booking.BookedOn, booking.Arrival, booking.Departure,
            Math.Max(setup.RankOf(booking.Upgrade?.FromClass ?? booking.Class), setup.RankOf(booking.Class)), (double)booking.Rate,
            booking.CancelledOn));
        var forecaster = setup.Forecaster(records, today);

        var calendar = await StockSheet.OpenAsync(db, property, range.Nights(), cancellation);
        return ([.. range.Nights().Select(night => forecaster.Forecast(setup, night, code => calendar.PriceOn(night, code)))],
            bookings.Count);
    }
}
