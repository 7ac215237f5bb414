using Headroom.Messages;
using Headroom.Optimization.Forecasting;

namespace Headroom.Domain;

/// <summary>The forecaster, in a property's own classes and money.</summary>
public static class Forecasts
{
    public static Forecaster Forecaster(this PropertySetup property, IEnumerable<BookingRecord> bookings, DateOnly today) =>
        new([.. property.Classes.Select(each => new ClassFacts(each.Capacity, (double?)each.Price, each.Demand, each.CancelShare))],
            bookings, today);

    /// <param name="priceOf">A class's price where one is set for this night.</param>
    public static NightForecast Forecast(this Forecaster forecaster, PropertySetup property, DateOnly night, Func<string, decimal?> priceOf)
    {
        var currency = Currency.Of(property.Currency);
        return new NightForecast(night,
        [
            .. property.Classes.Zip(forecaster.Forecast(night), (each, forecast) => new ClassExpectation(
                each.Code, currency.Round(priceOf(each.Code) ?? (decimal)forecast.Price), Rounded(forecast.Demand),
                Rounded(forecast.CancelShare))),
        ]);
    }

    private static double[] Rounded(LeadCurve curve) => [.. curve.Points.Select(point => Math.Round(point, 4))];
}
