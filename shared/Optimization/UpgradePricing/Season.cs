using static Headroom.Optimization.ModelInputException;

namespace Headroom.Optimization.UpgradePricing;

/// <summary>What may happen in one period. <paramref name="Click"/> is for all live links together.</summary>
internal readonly record struct PeriodChances(double Premium, double Regular, double Click);

/// <summary>Cuts a problem's season into periods, and spreads its demand and clicks over them.</summary>
internal sealed class Season
{
    private const int MaxProfileParts = 1_000;

    private readonly Arrivals premium;
    private readonly Arrivals regular;
    private readonly Arrivals clicks;

    /// <summary>Every period's chances, where they are all the same.</summary>
    private readonly PeriodChances? steady;

    public Season(UpgradeProblem problem)
    {
        premium = new Arrivals(problem.Premium.Demand, problem.Premium.Profile);
        regular = new Arrivals(problem.Regular.Demand, problem.Regular.Profile);
        clicks = new Arrivals(problem.Links.Max * problem.Links.Clicks, problem.Links.Profile);

        Arrivals[] all = [premium, regular, clicks];
        var peak = all.SelectMany(arrivals => arrivals.PartStarts).Max(time => all.Sum(arrivals => arrivals.RateAt(time)));
        var least = Math.Max(1, Math.Ceiling(peak - 1e-9));
        Unless(
            least <= UpgradeProblem.MaxPeriods,
            "periods",
            $"this much demand and clicking needs {least} periods, and the limit is {UpgradeProblem.MaxPeriods}."
        );
        Periods = problem.Periods ?? (int)Math.Min(10 * least, UpgradeProblem.MaxPeriods);
        Unless(
            Periods >= least,
            "periods",
            $"with {Periods} periods the chances of a booking or a click in one period add up to more than 1. Use at least {least}."
        );
        UnlessBetween(Periods, 1, UpgradeProblem.MaxPeriods, "periods");
        steady = all.All(arrivals => arrivals.Parts == 1) ? Between(0, 1.0 / Periods) : null;
    }

    public int Periods { get; }

    /// <param name="period">From 1, the first of the season, to <see cref="Periods"/>.</param>
    public PeriodChances this[int period] => steady ?? Between((period - 1.0) / Periods, (double)period / Periods);

    /// <summary>What is expected in all the periods before this one.</summary>
    public PeriodChances Before(int period) =>
        steady is var (premiumRate, regularRate, clickRate)
            ? new(premiumRate * (period - 1), regularRate * (period - 1), clickRate * (period - 1))
            : Between(0, (period - 1.0) / Periods);

    public static void ValidateProfile(IReadOnlyList<double>? profile, string field) =>
        Unless(
            profile is null || (profile.Count <= MaxProfileParts && profile.All(weight => weight is >= 0 and <= 1e12) && profile.Sum() > 0),
            field,
            $"must hold from 1 to {MaxProfileParts} weights, none negative and not all zero."
        );

    private PeriodChances Between(double from, double to) =>
        new(premium.Between(from, to), regular.Between(from, to), clicks.Between(from, to));

    /// <summary>A stream whose rate is constant within each equal part of a season that runs from time 0 to 1.</summary>
    private sealed class Arrivals
    {
        private readonly double[] expectedBefore;

        public Arrivals(double total, IReadOnlyList<double>? profile)
        {
            profile ??= [1];
            var scale = total / profile.Sum();
            expectedBefore = new double[profile.Count + 1];
            for (var part = 0; part < profile.Count; part++)
            {
                expectedBefore[part + 1] = expectedBefore[part] + (profile[part] * scale);
            }
        }

        /// <summary>A moment just inside each part, so that rounding cannot place it in the part before.</summary>
        public IEnumerable<double> PartStarts => Enumerable.Range(0, Parts).Select(part => ((double)part / Parts) + 1e-9);

        public int Parts => expectedBefore.Length - 1;

        public double RateAt(double time) => Parts * (expectedBefore[PartAt(time) + 1] - expectedBefore[PartAt(time)]);

        public double Between(double from, double to) => Until(to) - Until(from);

        private int PartAt(double time) => Math.Min((int)(time * Parts), Parts - 1);

        private double Until(double time)
        {
            var part = PartAt(time);
            return double.Lerp(expectedBefore[part], expectedBefore[part + 1], (time * Parts) - part);
        }
    }
}
