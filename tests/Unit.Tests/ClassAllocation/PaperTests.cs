using Headroom.Optimization.ClassAllocation;

namespace Headroom.Unit.Tests.ClassAllocation;

public sealed class PaperTests
{
    /// <summary>Yu, Chen and Zhang, section 5.2. One period's goodwill is worth paying for a better customer, and two are not.</summary>
    [Fact]
    public void With_a_backlog_a_protection_level_can_rise_over_time()
    {
        var plan = new AllocationProblem
        {
            Classes = [Problems.Class(2, 13, goodwill: 2), Problems.Class(0, 10, goodwill: 2)],
            Demand = Problems.Table(3, 2, (period, index) => Problems.Exactly((period, index) == (2, 0) ? 1 : 0)),
            UnmetDemand = UnmetDemand.Backlog,
        }.Solve();

        Assert.Equal(OptimalStructure.Psr, plan.Structure);
        Assert.Equal([0, 1, 0], plan.ProtectionLevels.Select(period => period[1]));
    }

    /// <summary>Shumsky and Zhang, proposition 6.</summary>
    [Fact]
    public void With_lost_sales_protection_levels_fall_over_time() =>
        Problems.OneStep.ForAll(
            problem =>
            {
                var levels = problem.Solve().ProtectionLevels;

                Assert.All(levels.Zip(levels.Skip(1)).SelectMany(pair => pair.First.Zip(pair.Second)), pair =>
                    Assert.True(pair.First >= pair.Second)
                );
            },
            count: 15
        );

    /// <summary>Shumsky and Zhang, section 4.5.2: over 99% of the hindsight bound, 96% without upgrades and 92% for greedy.</summary>
    [Fact]
    public void The_five_product_base_case_gives_the_printed_shares()
    {
        double[] usage = [2.75, 1.875, 1.125, 0.5, 0];
        var problem = new AllocationProblem
        {
            Classes =
            [
                .. from index in Enumerable.Range(0, 5)
                let margin = 2 - 0.25 * index
                select Problems.Class(null, margin + usage[index], usage[index]) with
                {
                    CapacityCost = margin * (0.55 + 0.0875 * index),
                },
            ],
            Demand = Problems.Table(10, 5, (period, index) => new() { Poisson = 2 + (1 - index / 2.0) * (period - 4.5) * 20 / 55 }),
            UnmetDemand = UnmetDemand.Lost,
        };
        var dynamic = (problem with { Method = AllocationMethod.Bounds, CapacityChoice = CapacityChoice.Hindsight }).Solve();
        var alone = (problem with { Method = AllocationMethod.NoUpgrade, CapacityChoice = CapacityChoice.Newsvendor }).Solve();
        var greedy = (problem with { Method = AllocationMethod.Greedy, CapacityChoice = CapacityChoice.Search }).Solve();
        var bound = dynamic.NetProfit + dynamic.Simulation.HindsightBound - dynamic.ExpectedProfit;

        Assert.InRange(dynamic.NetProfit / bound, 0.99, 1);
        Assert.Equal(0.96, alone.NetProfit / bound, 0.01);
        Assert.Equal(0.92, greedy.NetProfit / bound, 0.01);
    }
}
