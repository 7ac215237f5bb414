namespace Headroom.Optimization.LeadTimeContracts;

/// <summary>
/// Which retailers wait the full lead time, while the rest are served from stock at once. Nothing in between is ever better,
/// because cost is concave in the lead times (propositions 12 and 14).
/// </summary>
/// <param name="WaitingCost">What the waiting adds to the cost being minimised, in units of the retail uncertainty cost.</param>
/// <param name="PooledVariance">Of a period's demand on the manufacturer's stock while it is one product: Σⱼ Σₖ σ².</param>
/// <param name="SeparateVariance">Its equivalent once each product needs its own safety stock: (Σⱼ √(Σₖ σ²))².</param>
internal readonly record struct Arrangement(Group Waiting, double WaitingCost, double PooledVariance, double SeparateVariance)
{
    /// <summary>ψ of proposition 9: the standard deviation that the manufacturer's safety stock covers.</summary>
    public double Deviation(int commonPeriods, int customPeriods) =>
        Math.Sqrt(commonPeriods * PooledVariance + (customPeriods + 1) * SeparateVariance);

    /// <summary>All that the market allows, by falling waiting cost. None of this depends on how production is split.</summary>
    public static Arrangement[] All(ContractProblem problem, Terms terms, CancellationToken cancellation)
    {
        double[][] variances = [.. problem.Retailers.Select(retailer => retailer.Variances.ToArray())];
        var allowed = new List<Arrangement>();
        foreach (var waiting in Group.All(variances.Length).Where(terms.Allow))
        {
            cancellation.ThrowIfCancellationRequested();
            var (pooled, separate) = StockedVariances(variances, waiting);
            allowed.Add(new(waiting, terms.WaitingCost(waiting), pooled, separate));
        }

        return [.. allowed.OrderByDescending(arrangement => arrangement.WaitingCost)];
    }

    private static (double Pooled, double Separate) StockedVariances(double[][] variances, Group waiting)
    {
        var (pooled, deviations) = (0.0, 0.0);
        for (var product = 0; product < variances[0].Length; product++)
        {
            var variance = 0.0;
            for (var retailer = 0; retailer < variances.Length; retailer++)
            {
                variance += waiting.Has(retailer) ? 0 : variances[retailer][product];
            }

            pooled += variance;
            deviations += Math.Sqrt(variance);
        }

        return (pooled, deviations * deviations);
    }
}
