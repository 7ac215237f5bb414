using CsCheck;
using Headroom.Optimization.LeadTimeContracts;

namespace Headroom.Unit.Tests.LeadTimeContracts;

public sealed class SolverTests
{
    private const double Tolerance = 1e-7;

    private static readonly Gen<ContractProblem> Any = Problems.Markets.SelectMany(Problems.Small);

    [Theory]
    [InlineData(Market.Centralized)]
    [InlineData(Market.Different)]
    [InlineData(Market.Same)]
    public void No_other_lead_times_cost_less(Market market) => Problems.Small(market).ForAll(problem => AssertOptimal(problem), 200);

    [Fact]
    public void Each_range_of_ratios_has_the_best_lead_times_from_end_to_end() =>
        Any.ForAll(problem =>
        {
            var thresholds = problem.Solve().Thresholds;
            Assert.All(thresholds.Ranges.Zip(thresholds.Ranges.Skip(1)), pair =>
            {
                var factor = pair.Second.Above / thresholds.CostRatio;
                Assert.Equal(pair.First.LeadTimes, AssertOptimal(problem.ScaleRetail(factor * (1 - 1e-6))).LeadTimes);
                Assert.Equal(pair.Second.LeadTimes, AssertOptimal(problem.ScaleRetail(factor * (1 + 1e-6))).LeadTimes);
            });
        });

    [Fact]
    public void On_a_menu_everybody_takes_part_and_nobody_prefers_anothers_contract() =>
        Problems
            .Small(Market.Same, Gen.Int[2, 10])
            .ForAll(problem =>
            {
                var thresholds = problem.Solve().Thresholds;
                Assert.All(thresholds.Ranges.Skip(1), range =>
                    AssertStable(problem.ScaleRetail(range.Above / thresholds.CostRatio * (1 - 1e-6)))
                );
                AssertStable(problem);
            });

    [Fact]
    public void A_menu_can_part_retailers_that_mind_waiting_equally_whichever_comes_first()
    {
        // Both exposures are 0.6, though not as doubles. The one with the wild demand should hold its own stock.
        Retailer[] retailers = [Problems.Retailer(0.1, 36), Problems.Retailer(0.6, 1)];
        var problem = (Problems.Paper with { Market = Market.Same, Retailers = retailers }).ScaleRetail(6);

        Assert.True(retailers[0].Exposure > retailers[1].Exposure);
        Assert.Equal([5, 0], AssertOptimal(problem).LeadTimes);
        Assert.Equal([0, 5], AssertOptimal(problem with { Retailers = [retailers[1], retailers[0]] }).LeadTimes);
        AssertStable(problem);
    }

    [Fact]
    public void Identical_retailers_get_identical_contracts() =>
        Problems
            .Markets.SelectMany(market => Problems.Small(market, Gen.Const(2)))
            .ForAll(
                pair =>
                {
                    var plan = AssertOptimal(pair with { Retailers = [.. pair.Retailers, .. pair.Retailers] });

                    Assert.Equal(plan.LeadTimes.Take(2), plan.LeadTimes.Skip(2));
                    Assert.Equal(plan.Payments.Take(2), plan.Payments.Skip(2));
                },
                30
            );

    [Fact]
    public void The_order_of_retailers_changes_no_contract() =>
        Any.ForAll(problem =>
        {
            var (plan, reversed) = (problem.Solve(), (problem with { Retailers = [.. problem.Retailers.Reverse()] }).Solve());

            Assert.Equal(plan.LeadTimes, reversed.LeadTimes.Reverse());
            Assert.Equal(plan.Payments, reversed.Payments.Reverse(), Close);
        });

    [Fact]
    public void Stocks_and_costs_are_those_of_each_partys_own_problem() =>
        Any.ForAll(problem =>
        {
            var (plan, reference) = (problem.Solve(), new BruteForce(problem));

            Assert.Equal(reference.ManufacturerBaseStock(plan.LeadTimes), plan.Manufacturer.BaseStock!.Value, Tolerance);
            Assert.Equal(reference.ManufacturerCost(plan.LeadTimes), plan.Manufacturer.InventoryCost, Tolerance);
            Assert.Equal(plan.TotalCost, plan.Manufacturer.NetCost + plan.Retailers.Sum(retailer => retailer.NetCost), Tolerance);
            Assert.All(plan.Retailers, (retailer, k) =>
            {
                var baseStocks = retailer.SafetyStocks.Select((_, product) => reference.RetailerBaseStock(k, product, plan.LeadTimes[k]));
                Assert.Equal(baseStocks, retailer.BaseStocks!, Close);
                Assert.Equal(reference.RetailerCost(k, plan.LeadTimes[k]), retailer.InventoryCost, Tolerance);
            });
        });

    [Fact]
    public void Each_postponement_point_is_the_plan_for_that_split() =>
        Any.ForAll(problem =>
        {
            var points = problem.Solve().Postponement;

            Assert.Equal(problem.CommonPeriods + problem.CustomPeriods + 1, points.Count);
            Assert.All(points, (point, common) =>
            {
                var split = problem.Split(common);
                var plan = split.Solve();
                Assert.Equal((common, split.CustomPeriods), (point.CommonPeriods, point.CustomPeriods));
                Assert.Equal(plan.LeadTimes, point.LeadTimes);
                Assert.Equal((plan.TotalCost, plan.Manufacturer.NetCost), (point.TotalCost, point.ManufacturerNetCost));
                Assert.Equal((plan.Thresholds.Lower, plan.Thresholds.Upper), (point.LowerThreshold, point.UpperThreshold));
            });
        });

    private static ContractPlan AssertOptimal(ContractProblem problem)
    {
        var (plan, reference) = (problem.Solve(), new BruteForce(problem));

        Assert.Equal(reference.Optimum(), problem.Market is Market.Centralized ? plan.TotalCost : plan.Manufacturer.NetCost, Tolerance);
        Assert.Equal(reference.TotalCost(plan.LeadTimes), plan.TotalCost, Tolerance);
        Assert.Equal(
            problem.Market is Market.Centralized ? new double[problem.Retailers.Count] : reference.LeastPayments(plan.LeadTimes)!,
            plan.Payments,
            Close
        );
        return plan;
    }

    private static void AssertStable(ContractProblem problem)
    {
        var (plan, reference) = (problem.Solve(), new BruteForce(problem));

        Assert.All(problem.Retailers, (retailer, k) =>
        {
            double[] menu = [.. plan.LeadTimes.Zip(plan.Payments, (leadTime, payment) => reference.RetailerCost(k, leadTime) - payment)];
            Assert.Equal(menu.Min(), menu[k], Tolerance);
            Assert.InRange(menu[k], double.MinValue, retailer.CostCap!.Value + Tolerance);
        });
    }

    private static bool Close(double expected, double actual) => Math.Abs(expected - actual) <= Tolerance;
}
