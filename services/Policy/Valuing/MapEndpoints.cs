using Headroom.Domain.Offers;

namespace Headroom.Policy.Valuing;

internal static class MapEndpoints
{
    private const int MostRows = 9;

    private static readonly int[] Days = [45, 30, 21, 14, 10, 7, 5, 3, 2, 1, 0];

    public static void MapOfferMaps(this IEndpointRouteBuilder routes) =>
        routes
            .MapProperty("Inventory", Scope.Reports)
            .MapGet("/classes/{code}/nights/{date}/map", GetAsync)
            .WithSummary("Read at which stocks and times a class would be offered for one night");

    private static async Task<Results<Ok<OfferMap>, ProblemHttpResult>> GetAsync(
        string propertyId,
        string code,
        DateOnly date,
        string? flight,
        PolicyDb db,
        PlatformClock clock,
        CancellationToken cancellation
    )
    {
        if (
            await db.Properties.FindAsync([propertyId], cancellation) is not { Details: { } details, Terms: { NightsAhead: > 0 } terms }
            || await db.Nights.FindAsync([propertyId, date, Identifier.IsValid(flight) ? flight : ""], cancellation)
                is not { Stock: { } stock, Forecast: { } forecast }
        )
        {
            return Problems.NotFound("campaign that reaches the night", $"{date:O}");
        }

        var step = stock.Classes.Select(each => each.Code).ToList().IndexOf(code);
        if (step < 0 || step >= Math.Min(stock.Classes.Count, forecast.Classes.Count) - 1)
        {
            return Problems.NotFound("class to move up to", code);
        }

        var calendar = new LocalCalendar(details.TimeZone);
        var ahead = Math.Max(0, date.DayNumber - calendar.DateAt(clock.Now).DayNumber);
        int[] days = [ahead, .. Days.Where(each => each < ahead)];
        double[] daysLeft = [calendar.DaysLeft(stock, clock.Now), .. days.Skip(1).Select(each => each + 0.5)];
        return TypedResults.Ok(
            new OfferMap(
                forecast.Classes[step].Price - forecast.Classes[step + 1].Price,
                days,
                [.. Stocks(stock.Classes[step]).Select(Row)]
            )
        );

        OfferMapRow Row(int available)
        {
            var classes = stock.Classes.Select((each, rank) => rank == step ? each with { Booked = each.Capacity - available } : each);
            var values = NightValues.SolveStep(details.Selling, terms, stock with { Classes = [.. classes] }, forecast, step, daysLeft);
            return new OfferMapRow(available, [.. values.Select(value => Currency.Of(details.Currency).Round((decimal)-value))]);
        }
    }

    /// <summary>Today's stock, and others that lie closer together where few are left.</summary>
    private static IEnumerable<int> Stocks(ClassStock stock) =>
        Enumerable
            .Range(0, MostRows)
            .Select(row => (int)Math.Round(Math.Pow(Math.Max(stock.Capacity, 1), row / (MostRows - 1.0))))
            .Append(Math.Max(stock.Available, 1))
            .Distinct()
            .OrderDescending();
}
