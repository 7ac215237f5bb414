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
        this PropertySetup property,
        IEnumerable<BookingRecord> bookings,
        DateOnly today,
        IEnumerable<DateOnly>? events = null
    ) =>
        new(
            [.. property.Classes.Select(each => new ClassFacts(each.Capacity, (double?)each.Price, each.Demand, each.CancelShare))],
            property.Selling == Selling.Nested,
            bookings,
            today,
            events
        );

    public static NightForecast Forecast(
        this Forecaster forecaster,
        PropertySetup property,
        DateOnly night,
        Func<string, NightOverride> overrideOf
    )
    {
        var (currency, classes) = (Currency.Of(property.Currency), new List<ClassExpectation>());
        var addedWithBetter = new double[LeadCurve.Leads.Count];
        foreach (var (each, forecast) in property.Classes.Zip(forecaster.Forecast(night)))
        {
            var set = overrideOf(each.Code);
            var factor = set.DemandFactor ?? 1;
            var added = forecast
                .Variance.Points.Zip(forecast.Demand.Points, (variance, demand) => AddedByEvent(variance, demand, factor))
                .ToArray();
            addedWithBetter = [.. added.Zip(addedWithBetter, (own, better) => own + better)];
            classes.Add(
                new ClassExpectation(
                    each.Code,
                    currency.Round(set.Price ?? (decimal)forecast.Price),
                    Rounded(forecast.Demand.Points.Select(demand => demand * factor)),
                    Rounded(forecast.CancelShare.Points),
                    Plus(forecast.Variance, added),
                    Plus(forecast.VarianceWithBetter, addedWithBetter),
                    Rounded(forecast.StillToArrive.Points),
                    Math.Round(forecast.StayNights, 2)
                )
            );
        }

        return new NightForecast(night, classes);
    }

    public static ClassForecast Curves(this ClassExpectation expected) =>
        new(
            (double)expected.Price,
            new(expected.Demand),
            new(expected.CancelShare),
            new(expected.Variance),
            new(expected.VarianceWithBetter),
            new(expected.StillToArrive),
            expected.StayNights
        );

    /// <summary>An event brings more parties of the usual kind, and the admin's guess at how many is taken to be a third off.</summary>
    private static double AddedByEvent(double variance, double demand, double factor) =>
        ((factor - 1) * variance) + Math.Pow((factor - 1) * demand / 3, 2);

    private static double[] Plus(LeadCurve variance, double[] added) =>
        Rounded(variance.Points.Zip(added, (usual, more) => Math.Max(0, usual + more)));

    private static double[] Rounded(IEnumerable<double> points) => [.. points.Select(point => Math.Round(point, 4))];
}
