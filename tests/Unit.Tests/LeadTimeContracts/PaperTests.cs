using CsCheck;
using Headroom.Optimization.LeadTimeContracts;

namespace Headroom.Unit.Tests.LeadTimeContracts;

/// <summary>The figures and propositions printed in Zhang (2018), chapter 3.</summary>
public sealed class PaperTests
{
    [Theory]
    [InlineData(0, 37.42, 0, 20.03, 17.39, 5, 5)]
    [InlineData(1, 37.17, 10.04, 20.03, 7.10, 5, 0)]
    [InlineData(2, 36.59, 9.46, 20.03, 7.10, 5, 0)]
    [InlineData(3, 35.98, 8.85, 20.03, 7.10, 5, 0)]
    [InlineData(4, 34.78, 19.51, 8.18, 7.10, 0, 0)]
    public void Table_3_1_centralized(int common, double total, double manufacturer, double first, double second, int s1, int s2)
    {
        var plan = (Problems.Paper.Split(common) with { Market = Market.Centralized }).Solve();

        Assert.Equal([total, manufacturer, first, second], Costs(plan));
        Assert.Equal([s1, s2], plan.LeadTimes);
        Assert.Equal([0, 0], plan.Payments);
    }

    [Theory]
    [InlineData(0, 37.42, 17.42, 5, 5, 10.03, 7.39)]
    [InlineData(1, 37.17, 17.17, 5, 0, 10.03, -2.90)]
    [InlineData(2, 36.59, 16.59, 5, 0, 10.03, -2.90)]
    [InlineData(3, 35.98, 15.98, 5, 0, 10.03, -2.90)]
    [InlineData(4, 34.78, 14.78, 0, 0, -1.82, -2.90)]
    public void Table_3_2_different_markets(int common, double total, double manufacturer, int s1, int s2, double first, double second)
    {
        var plan = Problems.Paper.Split(common).Solve();

        Assert.Equal([total, manufacturer, 10, 10], Costs(plan));
        Assert.Equal([s1, s2], plan.LeadTimes);
        Assert.Equal([first, second], plan.Payments.Select(Cents));
    }

    [Theory]
    [InlineData(0, 37.42, 20.06, 7.36, 5, 10.03)]
    [InlineData(1, 37.42, 20.06, 7.36, 5, 10.03)]
    [InlineData(2, 37.80, 18.88, 8.92, 0, -1.82)]
    [InlineData(3, 36.35, 17.43, 8.92, 0, -1.82)] // Printed as 36.34, though the row adds up to 36.35.
    [InlineData(4, 34.78, 15.86, 8.92, 0, -1.82)]
    public void Table_3_3_same_market(int common, double total, double manufacturer, double second, int leadTime, double payment)
    {
        var plan = (Problems.Paper.Split(common) with { Market = Market.Same }).Solve();

        Assert.Equal([total, manufacturer, 10, second], Costs(plan));
        Assert.Equal([leadTime, leadTime], plan.LeadTimes);
        Assert.Equal([payment, payment], plan.Payments.Select(Cents));
    }

    [Fact]
    public void Proposition_12_gives_the_centralized_thresholds() =>
        Pairs(Market.Centralized)
            .ForAll(problem =>
            {
                var (a, b, x, y, z) = Notation(problem);
                var (lower, upper) = (new[] { x / (a + b), y / a, z / b }.Min(), new[] { x / (a + b), (x - z) / a, (x - y) / b }.Max());
                var plan = problem.Solve();
                var (ratio, full) = (plan.Thresholds.CostRatio, problem.FullLeadTime);
                int[] between = ratio <= (y - z) / (a - b) ? [full, 0] : [0, full];

                Assert.Equal(lower, plan.Thresholds.Lower, 1e-9);
                Assert.Equal(upper, plan.Thresholds.Upper, 1e-9);
                Assert.Equal(
                    ratio <= lower ? [full, full]
                        : ratio > upper ? [0, 0]
                        : between,
                    plan.LeadTimes
                );
            });

    [Fact]
    public void Proposition_14_gives_the_same_market_thresholds() =>
        Pairs(Market.Same)
            .ForAll(problem =>
            {
                var (a, b, x, y, _) = Notation(problem);
                var (lower, upper) = (Math.Min(x / (2 * a), y / (2 * a - b)), Math.Max(x / (2 * a), (x - y) / b));
                var plan = problem.Solve();
                var (ratio, full) = (plan.Thresholds.CostRatio, problem.FullLeadTime);

                Assert.Equal(lower, plan.Thresholds.Lower, 1e-9);
                Assert.Equal(upper, plan.Thresholds.Upper, 1e-9);
                Assert.Equal([ratio <= lower ? full : 0, ratio <= upper ? full : 0], plan.LeadTimes);
            });

    [Fact]
    public void Proposition_16_postponement_lowers_the_lower_threshold() =>
        Problems
            .Markets.SelectMany(Pairs)
            .ForAll(problem =>
            {
                var points = problem.Solve().Postponement;

                Assert.All(points.Zip(points.Skip(1)), pair =>
                    Assert.InRange(pair.Second.LowerThreshold, 0, pair.First.LowerThreshold + 1e-12)
                );
            });

    [Fact]
    public void Corollary_3_retailers_that_differ_only_in_size_share_a_lead_time()
    {
        var problem = Problems.Paper with { Retailers = [Problems.Retailer(1, 4, 8, 12), Problems.Retailer(1, 1, 2, 3)] };

        Assert.Equal(
            [
                [5, 5],
                [0, 0],
            ],
            problem.Solve().Thresholds.Ranges.Select(range => range.LeadTimes.ToArray())
        );
    }

    /// <summary>In the order of inequality (3.3).</summary>
    private static Gen<ContractProblem> Pairs(Market market) =>
        Problems
            .Small(market, Gen.Const(2))
            .Select(problem => problem with { Retailers = [.. problem.Retailers.OrderByDescending(retailer => retailer.Exposure)] });

    private static (double A, double B, double X, double Y, double Z) Notation(ContractProblem problem)
    {
        var (reference, full) = (new BruteForce(problem), problem.FullLeadTime);
        double Rise(Retailer retailer) =>
            retailer.CostScale * retailer.Variances.Sum(variance => Math.Sqrt((full + 1) * variance) - Math.Sqrt(variance));
        return (
            Rise(problem.Retailers[0]),
            Rise(problem.Retailers[1]),
            reference.Deviation([0, 0]),
            reference.Deviation([0, full]),
            reference.Deviation([full, 0])
        );
    }

    private static double[] Costs(ContractPlan plan) =>
        [Cents(plan.TotalCost), Cents(plan.Manufacturer.NetCost), .. plan.Retailers.Select(retailer => Cents(retailer.NetCost))];

    private static double Cents(double amount) => Math.Round(amount, 2);
}
