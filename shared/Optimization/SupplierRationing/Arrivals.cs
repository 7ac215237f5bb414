using static Headroom.Optimization.ModelInputException;

namespace Headroom.Optimization.SupplierRationing;

/// <summary>The chance that a period brings a buyer of each class, in each regime.</summary>
internal sealed class Arrivals
{
    private readonly SupplyProblem problem;
    private readonly int classes;
    private readonly int regimes;
    private readonly double[] chances;

    public Arrivals(SupplyProblem problem)
    {
        (this.problem, classes, regimes) = (problem, problem.Classes.Count, problem.RegimeCount);
        chances = new double[problem.Periods * regimes * classes];
        var rates = problem.Classes.Select(@class => Rates(@class, problem.Periods)).ToArray();
        for (var period = 1; period <= problem.Periods; period++)
        {
            for (var regime = 0; regime < regimes; regime++)
            {
                var total = 0.0;
                for (var @class = 0; @class < classes; @class++)
                {
                    var factor = problem.Regimes?[regime].DemandFactors[@class] ?? 1;
                    total += chances[Start(period, regime) + @class] = rates[@class][period - 1] * factor;
                }

                Unless(
                    total <= 1 + 1e-9,
                    problem.Regimes is null ? "classes" : $"regimes[{regime}].demandFactors",
                    $"arrival chances add up to {total:0.####} in period {period}, above 1. Use more periods and smaller chances."
                );
            }
        }
    }

    public ReadOnlySpan<double> In(int period, int regime) => chances.AsSpan(Start(period, regime), classes);

    /// <summary>For each period, earliest first, the buyers expected in each class as seen from the season's start.</summary>
    public IEnumerable<double[]> Expected()
    {
        var indices = Enumerable.Range(0, regimes).ToArray();
        var mix = Array.ConvertAll(indices, regime => regime == problem.InitialRegime ? 1.0 : 0);
        for (var period = 1; period <= problem.Periods; period++)
        {
            yield return
            [
                .. Enumerable.Range(0, classes).Select(@class => indices.Sum(regime => mix[regime] * In(period, regime)[@class])),
            ];
            mix = Array.ConvertAll(indices, to => indices.Sum(from => mix[from] * problem.TransitionChance(from, to)));
        }
    }

    private int Start(int period, int regime) => (((period - 1) * regimes) + regime) * classes;

    /// <summary>A period that straddles parts of the profile takes its share of each, so the season's demand is kept.</summary>
    private static double[] Rates(CustomerClass @class, int periods)
    {
        var profile = @class.Profile ?? [1];
        var (mean, buyers) = (profile.Average(), @class.Arrival * (1 - (@class.Price / @class.Valuation ?? 0)));
        var rates = new double[periods];

        // Time is counted in ticks that divide both a period and a part.
        for (var tick = 0; tick < periods * profile.Count;)
        {
            var (period, part) = (tick / profile.Count, tick / periods);
            var end = Math.Min((period + 1) * profile.Count, (part + 1) * periods);
            rates[period] += buyers * (profile[part] / mean) * (end - tick) / profile.Count;
            tick = end;
        }

        return rates;
    }
}
