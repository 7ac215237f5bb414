using Headroom.Messages;
using Headroom.Optimization.Forecasting;

namespace Headroom.Domain;

/// <summary>What an admin has set for one class on one night.</summary>
/// <param name="DemandFactor">For an event: how many times the usual bookings are still to come.</param>
public readonly record struct NightOverride(decimal? Price = null, double? DemandFactor = null);

/// <summary>The forecaster, in a property's own classes and money.</summary>
public static class Forecasts
{
    public static Forecaster Forecaster(
        this PropertySetup property, IEnumerable<BookingRecord> bookings, DateOnly today, IEnumerable<DateOnly>? events = null) => new(
        [.. property.Classes.Select(each => new ClassFacts(each.Capacity, (double?)each.Price, each.Demand, each.CancelShare))],
        property.Selling == Selling.Nested, bookings, today, events);

    public static NightForecast Forecast(
        this Forecaster forecaster, PropertySetup property, DateOnly night, Func<string, NightOverride> overrideOf)
    {
        var currency = Currency.Of(property.Currency);
        return new NightForecast(night, [.. property.Classes.Zip(forecaster.Forecast(night), (each, forecast) => Adjust(each.Code, forecast))]);

        ClassExpectation Adjust(string code, ClassForecast forecast)
        {
            var set = overrideOf(code);
            var factor = set.DemandFactor ?? 1;
            return new ClassExpectation(
                code,
                currency.Round(set.Price ?? (decimal)forecast.Price),
                Points(forecast.Demand, factor),
                Points(forecast.CancelShare),
                Points(forecast.Variance, factor * factor),
                Points(forecast.VarianceWithBetter, factor * factor),
                Points(forecast.StillToArrive),
                Math.Round(forecast.StayNights, 2));
        }
    }

    public static ClassForecast Curves(this ClassExpectation expected) => new(
        (double)expected.Price, new(expected.Demand), new(expected.CancelShare), new(expected.Variance), new(expected.VarianceWithBetter),
        new(expected.StillToArrive), expected.StayNights);

    private static double[] Points(LeadCurve curve, double factor = 1) => [.. curve.Points.Select(point => Math.Round(point * factor, 4))];
}
