using Headroom.Optimization.LeadTimeContracts;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace Headroom.Unit.Tests.LeadTimeContracts;

/// <summary>Tries every lead time for every retailer, and knows nothing of concavity, rankings or thresholds.</summary>
internal sealed class BruteForce(ContractProblem problem)
{
    private readonly (double Level, double Cost) retail = Newsvendor(problem.Retail);
    private readonly (double Level, double Cost) manufacturer = Newsvendor(problem.Manufacturer);

    private IEnumerable<int> Retailers => Enumerable.Range(0, problem.Retailers.Count);

    /// <summary>The least cost to whoever chooses: the chain if it is centralized, otherwise the manufacturer.</summary>
    public double Optimum() =>
        Retailers
            .Aggregate<int, IEnumerable<int[]>>(
                [
                    [],
                ],
                (starts, _) =>
                    from start in starts
                    from leadTime in Enumerable.Range(0, problem.CommonPeriods + problem.CustomPeriods + 3)
                    select (int[])[.. start, leadTime]
            )
            .Min(Objective);

    public double Objective(IReadOnlyList<int> leadTimes) =>
        problem.Market is Market.Centralized
            ? TotalCost(leadTimes)
            : ManufacturerCost(leadTimes) + (LeastPayments(leadTimes)?.Sum() ?? double.PositiveInfinity);

    public double TotalCost(IReadOnlyList<int> leadTimes) =>
        ManufacturerCost(leadTimes) + Retailers.Sum(k => RetailerCost(k, leadTimes[k]));

    public double RetailerCost(int retailer, int leadTime) =>
        problem
            .Retailers[retailer]
            .Variances.Sum(variance => problem.Retailers[retailer].CostScale * retail.Cost * Math.Sqrt((leadTime + 1) * variance));

    public double RetailerBaseStock(int retailer, int product, int leadTime) =>
        (leadTime + 1) * problem.Retailers[retailer].Means![product]
        + retail.Level * Math.Sqrt((leadTime + 1) * problem.Retailers[retailer].Variances[product]);

    public double ManufacturerCost(IReadOnlyList<int> leadTimes) => manufacturer.Cost * Deviation(leadTimes);

    public double ManufacturerBaseStock(IReadOnlyList<int> leadTimes) =>
        Unseen(leadTimes, 0, problem.CommonPeriods + problem.CustomPeriods + 1).Sum(retailer => retailer.Means!.Sum())
        + manufacturer.Level * Deviation(leadTimes);

    /// <summary>Proposition 9, for any lead times.</summary>
    public double Deviation(IReadOnlyList<int> leadTimes)
    {
        var common = Unseen(leadTimes, 0, problem.CommonPeriods).Sum(retailer => retailer.Variances.Sum());
        var unseen = Unseen(leadTimes, problem.CommonPeriods, problem.CustomPeriods + 1).ToArray();
        var custom = Enumerable
            .Range(0, problem.Retailers[0].Variances.Count)
            .Sum(product => Math.Sqrt(unseen.Sum(retailer => retailer.Variances[product])));
        return Math.Sqrt(common + custom * custom);
    }

    /// <summary>
    /// With lead times fixed, (3.5) is a linear program of difference constraints, which Bellman-Ford solves:
    /// raise each payment until nobody envies another. Null if that never settles, for then no menu gives these lead times.
    /// </summary>
    public double[]? LeastPayments(IReadOnlyList<int> leadTimes)
    {
        double[] payments = [.. Retailers.Select(k => RetailerCost(k, leadTimes[k]) - problem.Retailers[k].CostCap!.Value)];
        if (problem.Market is Market.Different)
        {
            return payments;
        }

        for (var round = 0; round <= payments.Length; round++)
        {
            var before = payments;
            payments =
            [
                .. Retailers.Select(k =>
                    RetailerCost(k, leadTimes[k]) - Retailers.Min(other => RetailerCost(k, leadTimes[other]) - before[other])
                ),
            ];
            if (payments.Sum() - before.Sum() < 1e-10)
            {
                return payments;
            }
        }

        return null;
    }

    /// <summary>A retailer once for each of these periods ahead whose order it has yet to place.</summary>
    private IEnumerable<Retailer> Unseen(IReadOnlyList<int> leadTimes, int first, int count) =>
        from ahead in Enumerable.Range(first, count)
        from retailer in Retailers
        where leadTimes[retailer] <= ahead
        select problem.Retailers[retailer];

    /// <summary>The best stock against standard normal demand and its cost, by search and integration.</summary>
    private static (double Level, double Cost) Newsvendor(StockCosts costs)
    {
        var level = Bisection.FindRoot(
            stock => costs.HoldingCost * Normal.CDF(0, 1, stock) - costs.PenaltyCost * Normal.CDF(0, 1, -stock),
            -8,
            8,
            1e-12
        );
        var left = Integrate.GaussLegendre(demand => (level - demand) * Normal.PDF(0, 1, demand), -10, level, 64);
        var lacking = Integrate.GaussLegendre(demand => (demand - level) * Normal.PDF(0, 1, demand), level, 10, 64);
        return (level, costs.HoldingCost * left + costs.PenaltyCost * lacking);
    }
}
