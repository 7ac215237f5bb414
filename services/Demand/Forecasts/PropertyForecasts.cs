using Headroom.Demand.Inventory;
using Headroom.Optimization.Forecasting;

namespace Headroom.Demand.Forecasts;

/// <summary>Feeds a property's stored bookings to the forecaster, and lays the calendar's prices and events over the result.</summary>
internal sealed class PropertyForecasts(DemandDb db)
{
    /// <summary>Each flight number is forecast from its own past, and with the cabins that it usually has.</summary>
    /// <returns>One forecast for each night of the sheet, in its order.</returns>
    public async Task<(IReadOnlyList<NightForecast> Nights, int BookingsUsed)> MakeAsync(
        StockSheet sheet,
        DateOnly today,
        CancellationToken cancellation
    )
    {
        var (id, setup, oldest) = (sheet.Property.Id, sheet.Property.Setup, today.AddDays(-Forecaster.HistoryDays));
        var bookings = await db
            .Bookings.Where(booking => booking.PropertyId == id && booking.Departure > oldest)
            .RecordsAsync(setup, cancellation);
        var events = await db
            .Stock.Where(line => line.PropertyId == id && line.Date > oldest && line.DemandFactor != null)
            .Select(line => new { line.Date, line.Flight })
            .ToListAsync(cancellation);
        var unusual = events.ToLookup(each => each.Flight, each => each.Date);
        return (
            await OwnThreads.RunAsync(() => Make(sheet, today, bookings, unusual), cancellation),
            bookings.Sum(flight => flight.Count())
        );
    }

    private static List<NightForecast> Make(
        StockSheet sheet,
        DateOnly today,
        ILookup<string, BookingRecord> bookings,
        ILookup<string, DateOnly> events
    )
    {
        var setup = sheet.Property.Setup;
        var forecasters = sheet
            .Nights.GroupBy(night => night.Slot().Flight)
            .ToDictionary(
                flight => flight.Key,
                flight =>
                    (setup.IsAirline ? WithUsualCabins(setup, flight) : setup).Forecaster(bookings[flight.Key], today, events[flight.Key])
            );
        return
        [
            .. from night in sheet.Nights
            let slot = night.Slot()
            select forecasters[slot.Flight].Forecast(setup, slot.Date, code => sheet.OverrideOn(slot, code)) with
            {
                Flight = slot.Flight,
            },
        ];
    }

    private static PropertySetup WithUsualCabins(PropertySetup setup, IEnumerable<NightStock> flights) =>
        setup with
        {
            Classes =
            [
                .. setup.Classes.Select(
                    (cabin, rank) =>
                        cabin with
                        {
                            Capacity = flights.CountBy(each => each.Classes[rank].Capacity).MaxBy(each => each.Value).Key,
                        }
                ),
            ],
        };
}
