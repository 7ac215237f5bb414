using Headroom.Optimization.Forecasting;

namespace Headroom.Simulation.Backtesting;

/// <summary>Mean absolute errors, in rooms of one class on one night, of the final count as forecast some days ahead.</summary>
/// <param name="LastYear">The same weekday a year before. Null without such a night; all errors are then of the same nights.</param>
/// <param name="AdditivePickup">The bookings held, plus the mean net pickup of the last eight such weekdays.</param>
/// <param name="Within90">How often the final count fell inside the forecast's 90% band.</param>
/// <param name="PoissonWithin90">The same if single bookings and cancellations were the only randomness.</param>
public sealed record ForecastError(
    int DaysAhead,
    int Forecasts,
    double Headroom,
    double AdditivePickup,
    double? LastYear,
    double Within90,
    double PoissonWithin90
);

/// <summary>Holds each morning's forecast, and two plain ones, against what the history went on to show.</summary>
internal sealed class ForecastScorer
{
    private const int YearDays = 364;
    private const double Band90 = 1.645;

    private static readonly int[] Leads = [0, 2, 6, 13, 29];

    private readonly Season season;
    private readonly ILookup<(DateOnly Night, int Class), BookingRecord> byNight;
    private readonly (DateOnly First, DateOnly Last) arrivals;
    private readonly List<Sample> samples = [];

    public ForecastScorer(Season season)
    {
        this.season = season;
        byNight = season
            .Bookings.SelectMany(booking => booking.Stay.Nights, (booking, night) => (night, Record: season.Records[booking.Number]))
            .ToLookup(each => (each.night, each.Record.Class), each => each.Record);
        arrivals = (season.Records.Min(each => each.Arrival), season.Records.Max(each => each.Arrival));
    }

    /// <param name="known">Made from the bookings before <paramref name="day"/>.</param>
    public void Add(DateOnly day, Forecaster known)
    {
        foreach (var (lead, night) in Leads.Select(lead => (lead, day.AddDays(lead))))
        {
            var pastWeekdays = Enumerable
                .Range(1 + (lead / 7), 8)
                .Select(weeks => night.AddDays(-7 * weeks))
                .Where(past => past >= arrivals.First)
                .ToList();
            if (night < season.From || night > season.To || night > arrivals.Last || pastWeekdays.Count == 0)
            {
                continue;
            }

            foreach (var (rank, forecast) in known.Forecast(night).Index())
            {
                var (held, final, lastYear) = (Held(night, rank, lead), Final(night, rank), night.AddDays(-YearDays));
                var (demand, cancellations) = (forecast.Demand.At(lead + 1), held * forecast.CancelShare.At(lead + 1));
                samples.Add(
                    new Sample(
                        lead + 1,
                        Math.Abs(held + demand - cancellations - final),
                        Math.Abs(held + pastWeekdays.Average(past => Final(past, rank) - Held(past, rank, lead)) - final),
                        lastYear >= arrivals.First ? Math.Abs(Final(lastYear, rank) - final) : null,
                        Math.Sqrt(Math.Max(forecast.Variance.At(lead + 1), demand + cancellations)),
                        Math.Sqrt(demand + cancellations)
                    )
                );
            }
        }
    }

    public IReadOnlyList<ForecastError> Errors()
    {
        var comparable = samples.Exists(each => each.LastYear is not null) ? samples.Where(each => each.LastYear is not null) : samples;
        return
        [
            .. comparable
                .GroupBy(each => each.DaysAhead)
                .OrderBy(lead => lead.Key)
                .Select(lead => new ForecastError(
                    lead.Key,
                    lead.Count(),
                    lead.Average(each => each.Error),
                    lead.Average(each => each.Additive),
                    lead.Average(each => each.LastYear),
                    lead.Average(each => each.Error <= Band90 * each.Deviation ? 1 : 0),
                    lead.Average(each => each.Error <= Band90 * each.PoissonDeviation ? 1 : 0)
                )),
        ];
    }

    private int Final(DateOnly night, int rank) => byNight[(night, rank)].Count(each => each.CancelledOn is null);

    /// <summary>At the start of the day that is this many before the night.</summary>
    private int Held(DateOnly night, int rank, int lead) =>
        byNight[(night, rank)].Count(each => each.BookedOn < night.AddDays(-lead) && !(each.CancelledOn < night.AddDays(-lead)));

    private sealed record Sample(int DaysAhead, double Error, double Additive, double? LastYear, double Deviation, double PoissonDeviation);
}
