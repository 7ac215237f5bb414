using Headroom.Demand.Forecasts;
using Headroom.Demand.Inventory;
using Headroom.Domain.Allocation;
using Headroom.Domain.Offers;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Caching.Memory;

namespace Headroom.Demand.Allocation;

/// <param name="Legs">For an airline, each as SW101/2027-03-05.</param>
internal readonly record struct SellingQuestion(
    [property: FromQuery(Name = "class")] string Class,
    [property: FromQuery(Name = "arrival")] DateOnly? Arrival,
    [property: FromQuery(Name = "departure")] DateOnly? Departure,
    [property: FromQuery(Name = "leg")] string[] Legs,
    [property: FromQuery(Name = "guests")] int? Guests
)
{
    public BookingDetails AsBooking() =>
        new BookingDetails
        {
            Class = Class,
            Rate = 0,
            Arrival = Arrival ?? default,
            Departure = Departure ?? default,
            Guests = Guests ?? 1,
            Legs = Legs is []
                ? null
                :
                [
                    .. Legs.Select(leg =>
                        leg.Split('/') is [var flight, var day] && DateOnly.TryParseExact(day, "O", out var date)
                            ? new Leg(flight, date)
                            : new Leg("", default)
                    ),
                ],
        }.WithDatesOfLegs();
}

/// <summary>It is answered here because the stock must be that of this moment, on any night, with or without a campaign.</summary>
internal static class SellingEndpoints
{
    /// <summary>A forecast reads the whole history, and hardly moves with one more booking.</summary>
    private static readonly TimeSpan ForecastLife = TimeSpan.FromMinutes(10);

    public static void MapSelling(this IEndpointRouteBuilder routes) =>
        routes
            .MapProperty("Inventory", Scope.Reports, Scope.Bookings, Scope.Sell)
            .MapGet("/selling", AdviseAsync)
            .WithSummary("Ask whether a class may be sold for a stay or a journey, and what is protected");

    private static async Task<Results<Ok<SellingAdvice>, ProblemHttpResult>> AdviseAsync(
        string propertyId,
        [AsParameters] SellingQuestion question,
        DemandDb db,
        PropertyForecasts forecasts,
        IMemoryCache cache,
        PlatformClock clock,
        CancellationToken cancellation
    )
    {
        if (await db.Properties.FindAsync([propertyId], cancellation) is not { } property)
        {
            return Problems.NotFound("property", propertyId);
        }

        var (booking, today) = (question.AsBooking(), property.Calendar.DateAt(clock.Now));
        var errors = booking.Validate("question", property.Setup);
        errors.Require(
            errors.Count > 0 || booking.Trip().Length is > 0 and <= StayPricer.MaxNights,
            "departure",
            $"must be 1 to {StayPricer.MaxNights} nights after the arrival."
        );
        errors.Require(errors.Count > 0 || booking.Arrival >= today.AddDays(property.Setup.Kind.DaysBack()), "arrival", "is in the past.");
        if (errors.Count > 0)
        {
            return Problems.Invalid(errors);
        }

        var stock = await StockSheet.OpenAsync(db, property, booking.Trip().Slots, cancellation);
        if (clock.Now >= stock.Nights.ClosesAt(cutOffMinutes: 0))
        {
            return Problems.Conflict("A flight has left, is cancelled, or is not scheduled.");
        }

        var known = stock.Nights.Select(night => cache.Get<NightForecast>(Key(night))).OfType<NightForecast>().ToList();
        var expected =
            known.Count == booking.Trip().Length
                ? known
                :
                [
                    .. (await forecasts.MakeAsync(stock, today, cancellation)).Nights.Select(night =>
                        cache.Set(Key(night), night, ForecastLife)
                    ),
                ];
        var nights = stock.Nights.Zip(expected, (night, forecast) =>
            new NightControl(property.Setup, night, forecast, property.Calendar.DaysLeft(night, clock.Now))
        );
        return TypedResults.Ok(SellingAdvice.For(property.Setup, booking.Class, [.. nights], booking.Trip().Units));

        object Key(OfASlot night) =>
            (
                propertyId,
                property.Version,
                today,
                night.Slot(),
                string.Join(' ', property.Setup.Classes.Select(each => stock.OverrideOn(night.Slot(), each.Code)))
            );
    }
}
