using CsCheck;
using Headroom.Optimization.ClassAllocation;

namespace Headroom.Unit.Tests.ClassAllocation;

public sealed class CapacityTests
{
    private static readonly Gen<AllocationProblem> TwoClasses = Gen.Select(
        Gen.Double[0.5, 2].Array[2],
        Gen.Int[1, 6],
        Seeded.OneOf(UnmetDemand.Lost, UnmetDemand.Backlog),
        Seeded.OneOf(null, new Replenishment { Horizons = 4, Discount = 0.8 }),
        (means, cost, unmet, replenishment) =>
            new AllocationProblem
            {
                Classes =
                [
                    Problems.Class(null, 14, 2, 1) with
                    {
                        CapacityCost = cost + 1,
                    },
                    Problems.Class(null, 10, 1, 1) with
                    {
                        CapacityCost = cost,
                    },
                ],
                Demand = Problems.Table(2, 2, (_, index) => new() { Poisson = means[index] }),
                UnmetDemand = unmet,
                Replenishment = replenishment,
                Paths = 100,
            }
    );

    [Theory]
    [InlineData(CapacityChoice.Newsvendor, AllocationMethod.NoUpgrade)]
    [InlineData(CapacityChoice.Hindsight, AllocationMethod.Greedy)]
    [InlineData(CapacityChoice.Search, AllocationMethod.Exact)]
    public void Each_choice_finds_the_best_of_all_capacities_by_its_own_measure(CapacityChoice choice, AllocationMethod method) =>
        TwoClasses.ForAll(
            drawn =>
            {
                var problem = drawn with { Method = method };
                var all =
                    from first in Enumerable.Range(0, 11)
                    from second in Enumerable.Range(0, 9)
                    select problem.WithStock(first, second).Solve();

                Assert.Equal(all.Max(Measure), Measure((problem with { CapacityChoice = choice }).Solve()), 1e-7);

                double Measure(AllocationPlan plan) =>
                    plan.NetProfit + (choice == CapacityChoice.Hindsight ? plan.Simulation.HindsightBound - plan.ExpectedProfit : 0);
            },
            count: 8
        );

    /// <summary>
    /// Two units are bought for 3 each, and three customers come. Two pay 10 at once, and the third costs 1 of goodwill and is served a
    /// horizon later from one more unit.
    /// </summary>
    [Fact]
    public void Replenishment_discounts_each_horizons_cash()
    {
        var plan = new AllocationProblem
        {
            Classes = [Problems.Class(2, 10, goodwill: 1) with { CapacityCost = 3 }],
            Demand =
            [
                [Problems.Exactly(3)],
            ],
            UnmetDemand = UnmetDemand.Backlog,
            Replenishment = new() { Horizons = 2, Discount = 0.5 },
        }.Solve();

        Assert.Equal(-6 + 20 - 1 + 0.5 * (-9 + 30 - 1) + 0.25 * (-3 + 10), plan.DiscountedProfit!.Value, 1e-9);
    }
}
