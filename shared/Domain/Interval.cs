using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Headroom.Domain;

/// <summary>An estimate with its 95% interval, by Student's t.</summary>
public sealed record Interval(decimal Mean, decimal Low, decimal High)
{
    /// <summary>The mean of a sample of at least two.</summary>
    public static Interval Of(IEnumerable<decimal> sample) => OfWeightedMeans([(1, [.. sample])]);

    /// <summary>A weighted sum of the means of independent samples, each of at least two, with Welch's degrees of freedom.</summary>
    public static Interval OfWeightedMeans(IReadOnlyList<(double Weight, IReadOnlyList<decimal> Sample)> parts)
    {
        var (mean, variance, unsteadiness) = (0.0, 0.0, 0.0);
        foreach (var (weight, sample) in parts)
        {
            var (sampleMean, sampleVariance) = sample.Select(value => (double)value).MeanVariance();
            var share = weight * weight * sampleVariance / sample.Count;
            mean += weight * sampleMean;
            variance += share;
            unsteadiness += share * share / (sample.Count - 1);
        }

        var margin = variance > 0 ? StudentT.InvCDF(0, 1, variance * variance / unsteadiness, 0.975) * Math.Sqrt(variance) : 0;
        return new Interval(Round(mean), Round(mean - margin), Round(mean + margin));

        static decimal Round(double value) => Math.Round((decimal)value, 2);
    }
}
