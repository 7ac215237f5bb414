using Headroom.Domain;
using Headroom.Domain.Offers;
using Headroom.Optimization.Forecasting;

namespace Headroom.Simulation.Backtesting;

/// <summary>The hotel's retail prices, as estimated each morning from the bookings until then. All strategies share them.</summary>
internal sealed class PriceBook
{
    /// <summary>The earliest that any strategy mails before arrival.</summary>
    public const int LeadDays = 20;

    private readonly Dictionary<DateOnly, decimal[][]> byDay = [];

    /// <param name="onMorning">Given each day's forecaster, which knows the bookings up to the day before.</param>
    public static PriceBook Estimate(Season season, Action<DateOnly, Forecaster>? onMorning = null)
    {
        var (book, currency) = (new PriceBook(), Currency.Of(season.Property.Currency));
        for (var day = season.FirstOfferDay; day <= season.To; day = day.AddDays(1))
        {
            var sofar = season
                .Records.Where(each => each.BookedOn < day)
                .Select(each => each.CancelledOn >= day ? each with { CancelledOn = null } : each);
            var known = season.Property.Forecaster(sofar, day);
            book.byDay[day] =
            [
                .. Enumerable
                    .Range(0, LeadDays + StayPricer.MaxNights)
                    .Select(ahead => known.Prices(day.AddDays(ahead)).Select(price => currency.Round((decimal)price)).ToArray()),
            ];
            onMorning?.Invoke(day, known);
        }

        return book;
    }

    public decimal Price(DateOnly day, DateOnly night, int rank) => byDay[day][night.DayNumber - day.DayNumber][rank];

    public decimal Gap(DateOnly day, Reservation booking, int better)
    {
        var (prices, gap) = (byDay[day], 0m);
        foreach (var night in prices.AsSpan(booking.Stay.Arrival.DayNumber - day.DayNumber, booking.Stay.Length))
        {
            gap += night[better] - night[booking.Class];
        }

        return gap;
    }

    /// <summary>The gap that a guest's willingness is a share of. It is fixed before any offer, so they keep one willingness for good.</summary>
    public decimal GapInGuestsMind(Reservation booking, int better)
    {
        var earliest = booking.Stay.Arrival.AddDays(-LeadDays);
        return Gap(booking.BookedOn > earliest ? booking.BookedOn : earliest, booking, better);
    }
}
