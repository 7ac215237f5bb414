using Headroom.Demand.Inventory;
using Headroom.Optimization.Forecasting;

namespace Headroom.Demand.Forecasts;

internal sealed record ForecastView(IReadOnlyList<NightForecastView> Nights);

internal sealed record NightForecastView(DateOnly Date, IReadOnlyList<ClassForecastView> Classes);

/// <param name="Demand">Bookings still to come that will not cancel.</param>
/// <param name="CancelShare">The share of today's bookings that will still cancel.</param>
/// <param name="Deviation">The standard deviation of the final count of bookings.</param>
internal sealed record ClassForecastView(string Code, decimal Price, double Demand, double CancelShare, double Deviation);

internal static class ForecastEndpoints
{
    public static void MapForecasts(this IEndpointRouteBuilder routes) =>
        routes.MapProperty("Inventory").MapGet("/forecast", GetAsync).WithSummary("Read the forecast of each night and class");

    private static async Task<Results<Ok<ForecastView>, ProblemHttpResult>> GetAsync(
        string propertyId, [AsParameters] DateRange range, DemandDb db, PropertyForecasts forecasts, PlatformClock clock,
        CancellationToken cancellation)
    {
        if (range.Validate() is { Count: > 0 } errors)
        {
            return Problems.Invalid(errors);
        }

        if (await db.Properties.FindAsync([propertyId], cancellation) is not { } property)
        {
            return Problems.NotFound("property", propertyId);
        }

        var now = clock.Now;
        var (nights, _) = await forecasts.MakeAsync(property, range, property.Calendar.DateAt(now), cancellation);
        return TypedResults.Ok(new ForecastView([.. nights.Select(night => Show(night, property.Calendar.DaysLeft(night.Date, now)))]));
    }

    private static NightForecastView Show(NightForecast night, double daysLeft) => new(night.Date,
    [
        .. night.Classes.Select(each => new ClassForecastView(
            each.Code, each.Price, Math.Round(new LeadCurve(each.Demand).At(daysLeft), 2),
            Math.Round(new LeadCurve(each.CancelShare).At(daysLeft), 4), Math.Round(Math.Sqrt(new LeadCurve(each.Variance).At(daysLeft)), 2))),
    ]);
}
