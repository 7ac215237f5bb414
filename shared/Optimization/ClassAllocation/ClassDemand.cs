using MathNet.Numerics.Distributions;
using static Headroom.Optimization.ModelInputException;

namespace Headroom.Optimization.ClassAllocation;

/// <summary>One class's new customers in one period. Give exactly one of the three forms.</summary>
public sealed record ClassDemand
{
    private const int MaxMean = 100_000;

    /// <summary>The chances of 0, 1, 2… customers.</summary>
    public IReadOnlyList<double>? Pmf { get; init; }

    /// <summary>The mean of a Poisson distribution.</summary>
    public double? Poisson { get; init; }

    public NormalDemand? Normal { get; init; }

    /// <summary>Where the table is cut. The chance of more is below 10⁻¹⁰, and is added to this count's.</summary>
    internal int Most =>
        this switch
        {
            { Poisson: { } mean } => mean == 0 ? 0 : (int)(mean + 6.5 * Math.Sqrt(mean) + 7),
            { Normal: { } normal } => (int)(normal.Mean + 6.5 * normal.Sd + 0.5),
            _ => Pmf!.Count - 1,
        };

    internal double[] Chances()
    {
        var chances = new double[Most + 1];
        var below = 0.0;
        for (var count = 0; count < chances.Length - 1; count++)
        {
            chances[count] = this switch
            {
                { Poisson: { } mean } => MathNet.Numerics.Distributions.Poisson.PMF(mean, count),
                { Normal: { } normal } => Math.Max(0, normal.AtMost(count) - below),
                _ => Pmf![count],
            };
            below += chances[count];
        }

        chances[^1] = Math.Max(0, 1 - below);
        return chances;
    }

    internal (double Mean, double Variance) Moments()
    {
        if (Poisson is { } rate)
        {
            return (rate, rate);
        }

        if (Normal is { Sd: > 1 } wide)
        {
            return wide.Moments();
        }

        var (chances, mean, square) = (Chances(), 0.0, 0.0);
        for (var count = 1; count < chances.Length; count++)
        {
            mean += chances[count] * count;
            square += chances[count] * count * count;
        }

        return (mean, Math.Max(0, square - mean * mean));
    }

    /// <summary>Names fields from here down, such as <c>.poisson</c>.</summary>
    internal void Validate()
    {
        var forms = (Pmf is null ? 0 : 1) + (Poisson is null ? 0 : 1) + (Normal is null ? 0 : 1);
        Unless(forms == 1, "", $"must have exactly one of pmf, poisson and normal.");
        if (Poisson is { } mean)
        {
            UnlessBetween(mean, 0, MaxMean, ".poisson");
        }
        else if (Normal is not null)
        {
            UnlessBetween(Normal.Mean, 0, MaxMean, ".normal.mean");
            UnlessBetween(Normal.Sd, 0, MaxMean, ".normal.sd");
        }
        else
        {
            Unless(Pmf!.Count <= MaxMean, ".pmf", $"may hold at most {MaxMean} chances. Count in larger units.");
            Unless(Pmf.All(chance => chance >= 0), ".pmf", $"must hold chances from 0 to 1.");
            Unless(Math.Abs(Pmf.Sum() - 1) <= 1e-6, ".pmf", $"must add up to 1, but adds up to {Pmf.Sum()}.");
        }
    }
}

/// <summary>Rounded to whole customers, and zero where it would be negative.</summary>
public sealed record NormalDemand(double Mean, double Sd)
{
    internal double AtMost(int count) => Sd == 0 ? (Mean < count + 0.5 ? 1 : 0) : Normal.CDF(Mean, Sd, count + 0.5);

    /// <summary>Close where the spread exceeds one customer, and needs no table. Rounding adds a variance of 1/12.</summary>
    internal (double Mean, double Variance) Moments()
    {
        var (positive, density) = (Normal.CDF(0, 1, Mean / Sd), Normal.PDF(0, 1, Mean / Sd));
        var mean = Mean * positive + Sd * density;
        var square = (Mean * Mean + Sd * Sd + 1.0 / 12) * positive + Mean * Sd * density;
        return (mean, square - mean * mean);
    }
}
