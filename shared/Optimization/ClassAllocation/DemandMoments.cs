namespace Headroom.Optimization.ClassAllocation;

/// <summary>The mean and variance of demand summed over any run of classes and of periods, in constant time.</summary>
internal sealed class DemandMoments
{
    private readonly int classes;

    /// <summary>By period, first class and last class: sums over all earlier periods.</summary>
    private readonly (double Mean, double Variance)[] before;

    public DemandMoments(IReadOnlyList<IReadOnlyList<ClassDemand>> demand, Copula? copula)
    {
        classes = demand[0].Count;
        before = new (double, double)[(demand.Count + 1) * classes * classes];
        for (var period = 0; period < demand.Count; period++)
        {
            var own = demand[period].Select(entry => entry.Moments()).ToArray();
            for (var first = 0; first < classes; first++)
            {
                var (mean, variance) = (0.0, 0.0);
                for (var last = first; last < classes; last++)
                {
                    mean += own[last].Mean;
                    variance += own[last].Variance;
                    for (var other = first; copula is not null && other < last; other++)
                    {
                        variance += 2 * copula.Correlation[other, last] * Math.Sqrt(own[other].Variance * own[last].Variance);
                    }

                    var earlier = before[Index(period, first, last)];
                    before[Index(period + 1, first, last)] = (earlier.Mean + mean, earlier.Variance + Math.Max(0, variance));
                }
            }
        }
    }

    public double Mean(int period, int @class) => Sum(period, period, @class, @class).Mean;

    /// <summary>Both ranges include their ends.</summary>
    public (double Mean, double Variance) Sum(int firstPeriod, int lastPeriod, int firstClass, int lastClass)
    {
        var (start, end) = (before[Index(firstPeriod, firstClass, lastClass)], before[Index(lastPeriod + 1, firstClass, lastClass)]);
        return (end.Mean - start.Mean, end.Variance - start.Variance);
    }

    private int Index(int period, int first, int last) => (period * classes + first) * classes + last;
}
