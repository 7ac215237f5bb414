using Headroom.Domain;

namespace Headroom.Simulation.Backtesting;

/// <param name="Fees">By month of arrival, after refunds.</param>
/// <param name="Rooms">Room revenue by month of arrival, to the history's end, since an upgrade can displace a later arrival.</param>
internal sealed record Outcome(Dictionary<DateOnly, decimal> Fees, Dictionary<DateOnly, decimal> Rooms, int Mails, int Upgrades);

/// <summary>Measures outcomes against selling no upgrades at all.</summary>
internal sealed class Scoreboard(Season season, Outcome none)
{
    public decimal NetGain(Outcome run) => run.Fees.Values.Sum() - Displaced(run);

    /// <param name="runs">One for each seed, as are Headroom's.</param>
    public StrategyResult Summarise(IReadOnlyList<Outcome> runs, IReadOnlyList<Outcome> headroom)
    {
        var intervals = new StrategyIntervals(
            Of(run => run.Fees.Values.Sum()),
            Of(Displaced),
            Of(NetGain),
            Of(run => run.Mails),
            Of(run => run.Upgrades),
            Interval.Of(headroom.Zip(runs, (ours, theirs) => NetGain(ours) - NetGain(theirs)))
        );
        var (fees, displaced) = (intervals.Fees.Mean, intervals.Displaced.Mean);
        return new StrategyResult(
            fees,
            displaced,
            fees - displaced,
            intervals.Mails.Mean,
            intervals.Upgrades.Mean,
            intervals,
            [.. Months().Select(month => new MonthGain(month, Math.Round(runs.Average(run => Total(run, month)) - Total(none, month), 2)))]
        );

        Interval Of(Func<Outcome, decimal> measure) => Interval.Of(runs.Select(measure));
    }

    private decimal Displaced(Outcome run) => none.Rooms.Values.Sum() - run.Rooms.Values.Sum();

    private IEnumerable<DateOnly> Months() => new Stay(season.From, season.To.AddDays(1)).Nights.Select(season.MonthOf).Distinct();

    private static decimal Total(Outcome run, DateOnly month) => run.Fees.GetValueOrDefault(month) + run.Rooms.GetValueOrDefault(month);
}
