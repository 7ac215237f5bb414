using MathNet.Numerics.Distributions;

namespace Headroom.Optimization.ClassAllocation;

/// <summary>
/// The units that a run of better classes will have to spare, as a normal variable. It is the largest of the running sums of stock less
/// demand, taken upwards from a source, or zero.
/// </summary>
/// <param name="Covariance">With the latest running sum.</param>
internal readonly record struct Surplus(double Mean, double Variance, double Covariance)
{
    /// <summary>Beyond this many standard deviations, an event is taken as certain.</summary>
    public const double Certain = 5;

    /// <summary>Takes in the next running sum, by Clark's (1961) moments of the larger of two normal variables.</summary>
    public Surplus Or(double mean, double variance)
    {
        var spread = Math.Sqrt(Math.Max(0, Variance + variance - 2 * Covariance));
        if (Math.Abs(Mean - mean) >= Certain * spread)
        {
            return Mean >= mean ? this : new Surplus(mean, variance, variance);
        }

        var lead = (Mean - mean) / spread;
        var (stays, bonus) = (Normal.CDF(0, 1, lead), spread * Normal.PDF(0, 1, lead));
        var first = Mean * stays + mean * (1 - stays) + bonus;
        var second = (Mean * Mean + Variance) * stays + (mean * mean + variance) * (1 - stays) + (Mean + mean) * bonus;
        return new Surplus(first, Math.Max(0, second - first * first), Covariance * stays + variance * (1 - stays));
    }
}
