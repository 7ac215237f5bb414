using Headroom.Demand.Inventory;
using Headroom.Demand.Properties;

namespace Headroom.Demand.Forecasts;

internal static class ForecastEndpoints
{
    private const int CurveDays = 60;
    private const int YearDays = 364;

    public static void MapForecasts(this IEndpointRouteBuilder routes)
    {
        var property = routes.MapProperty("Inventory", Scope.Reports);
        property.MapGet("/forecast", GetAsync).WithSummary("Read the forecast of each night and class");
        property.MapGet("/classes/{code}/nights/{date}/curve", GetCurveAsync).WithSummary("Read how a class fills for one night");
    }

    private static async Task<Results<Ok<ForecastView>, ProblemHttpResult>> GetAsync(
        string propertyId,
        [AsParameters] DateRange range,
        string? flight,
        DemandDb db,
        PropertyForecasts forecasts,
        PlatformClock clock,
        CancellationToken cancellation
    )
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
        var stock = await StockSheet.OpenAsync(db, property, range, flight, cancellation);
        var (nights, _) = await forecasts.MakeAsync(stock, property.Calendar.DateAt(now), cancellation);
        return TypedResults.Ok(
            new ForecastView([.. nights.Zip(stock.Nights, (night, held) => Show(night, property.Calendar.DaysLeft(held, now)))])
        );
    }

    private static async Task<Results<Ok<BookingCurve>, ProblemHttpResult>> GetCurveAsync(
        string propertyId,
        string code,
        DateOnly date,
        string? flight,
        DemandDb db,
        PropertyForecasts forecasts,
        PlatformClock clock,
        CancellationToken cancellation
    )
    {
        if (new DateRange(date, date).Validate().FirstOrDefault() is { } error)
        {
            return Problems.Invalid("date", error.Reason);
        }

        if (
            await db.Properties.FindAsync([propertyId], cancellation) is not { } property
            || property.Setup.RankOf(code) is not (>= 0 and var rank)
        )
        {
            return Problems.NotFound("class", code);
        }

        var slot = new Slot(date, Identifier.IsValid(flight) ? flight : "");
        var stock = await StockSheet.OpenAsync(db, property, [slot], cancellation);
        var (today, daysLeft) = (property.Calendar.DateAt(clock.Now), property.Calendar.DaysLeft(stock.On(slot), clock.Now));
        var forecast = (await forecasts.MakeAsync(stock, today, cancellation)).Nights[0].Classes[rank].Curves();
        var (booked, lastYear) = (
            await CountAsync(property, rank, slot, db, cancellation),
            await CountAsync(property, rank, slot with { Date = date.AddDays(-YearDays) }, db, cancellation)
        );
        var (line, ahead) = (stock.Line(slot, code), date.DayNumber - today.DayNumber);
        return TypedResults.Ok(
            new BookingCurve(
                new CalendarEntry(date, date, line.Capacity, line.Price, line.DemandFactor, flight),
                [
                    .. from days in Enumerable.Sequence(Math.Clamp(ahead + 7, CurveDays, 400), 0, -1)
                    select new CurvePoint(
                        days,
                        days >= ahead ? booked?.Invoke(days) ?? 0 : null,
                        days <= ahead ? Expected(days) : null,
                        lastYear?.Invoke(days)
                    ),
                ]
            )
        );

        double Expected(int days) =>
            Math.Round(
                (line.Booked * (1 - forecast.CancelShare.At(daysLeft) + forecast.CancelShare.At(days)))
                    + forecast.Demand.At(daysLeft)
                    - forecast.Demand.At(days),
                1
            );
    }

    /// <returns>The bookings that the class held, by days before the night. Null if nobody ever booked that night.</returns>
    private static async Task<Func<int, int>?> CountAsync(
        Property property,
        int rank,
        Slot slot,
        DemandDb db,
        CancellationToken cancellation
    )
    {
        var night = slot.Date;
        var records = await db
            .Bookings.Where(each => each.PropertyId == property.Id && each.Arrival <= night && each.Departure > night)
            .RecordsAsync(property.Setup, cancellation);
        var bookings = records[slot.Flight].Where(each => each.Arrival <= night && each.Departure > night).ToList();
        return bookings.Count == 0
            ? null
            : days =>
                bookings.Count(each =>
                    night.AddDays(-days) is var day
                    && each.BookedOn <= day
                    && !(each.CancelledOn <= day)
                    && (each.Upgrade?.SoldOn <= day ? each.Upgrade.Value.Class : each.Class) == rank
                );
    }

    private static NightForecastView Show(NightForecast night, double daysLeft) =>
        new(
            night.Date,
            [
                .. from each in night.Classes
                let curves = each.Curves()
                select new ClassForecastView(
                    each.Code,
                    each.Price,
                    Math.Round(curves.Demand.At(daysLeft), 2),
                    Math.Round(curves.CancelShare.At(daysLeft), 4),
                    Math.Round(Math.Sqrt(curves.Variance.At(daysLeft)), 2)
                ),
            ]
        )
        {
            Flight = night.Flight,
        };
}
