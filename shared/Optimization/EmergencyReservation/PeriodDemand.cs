using MathNet.Numerics.Distributions;
using static Headroom.Optimization.ModelInputException;

namespace Headroom.Optimization.EmergencyReservation;

/// <summary>The units asked for in one period, independently of other periods and classes. Give one of the two properties.</summary>
public sealed record PeriodDemand
{
    internal const int MaxUnits = 1_000;
    internal const int MaxMean = 500;

    private const double NegligibleTail = 1e-12;

    /// <summary>The chances of 0, 1, 2… units.</summary>
    public IReadOnlyList<double>? Pmf { get; init; }

    /// <summary>The mean of a Poisson distribution.</summary>
    public double? Poisson { get; init; }

    internal static void Validate(PeriodDemand? demand, string field)
    {
        Unless(
            demand is { Pmf: not null, Poisson: null } or { Pmf: null, Poisson: not null },
            field,
            $"needs either pmf (the chances of 0, 1, 2… units) or poisson (a mean), and not both."
        );
        if (demand.Pmf is not { } pmf)
        {
            UnlessBetween(demand.Poisson!.Value, 0, MaxMean, $"{field}.poisson");
            return;
        }

        Unless(pmf.Count <= MaxUnits + 1, $"{field}.pmf", $"may run to {MaxUnits} units at most. Count in larger units.");
        for (var units = 0; units < pmf.Count; units++)
        {
            UnlessBetween(pmf[units], 0, 1, $"{field}.pmf[{units}]");
        }

        Unless(Math.Abs(pmf.Sum() - 1) <= 1e-6, $"{field}.pmf", $"must add up to 1, but adds up to {pmf.Sum()}.");
    }

    /// <summary>Chances that add up to 1, and end at the most that can be asked for.</summary>
    internal double[] Tabulate()
    {
        var chances = Pmf?.ToList() ?? PoissonChances(Poisson!.Value);
        var total = chances.Sum();
        return [.. chances.Take(chances.FindLastIndex(chance => chance > 0) + 1).Select(chance => chance / total)];
    }

    private static List<double> PoissonChances(double mean)
    {
        if (mean == 0)
        {
            return [1];
        }

        var poisson = new Poisson(mean);
        List<double> chances = [];
        while (chances.Count <= mean + 1 || chances[^1] > NegligibleTail)
        {
            chances.Add(poisson.Probability(chances.Count));
        }

        return chances;
    }
}
