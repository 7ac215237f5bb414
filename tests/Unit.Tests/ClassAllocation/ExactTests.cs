using Headroom.Optimization.ClassAllocation;

namespace Headroom.Unit.Tests.ClassAllocation;

public sealed class ExactTests
{
    [Fact]
    public void The_plan_and_its_policy_earn_what_a_full_search_does() =>
        Problems.Small.ForAll(
            problem =>
            {
                var best = new PlainRecursion(problem).Profit;

                Assert.Equal(best, problem.Solve().ExpectedProfit, 1e-7);
                Assert.Equal(best, new PlainRecursion(problem, problem.Policy()).Profit, 1e-7);
            },
            count: 300
        );

    [Fact]
    public void Decisions_are_optimal_in_any_state() =>
        Problems.Small.ForAll(
            problem =>
            {
                var (plain, policy, random) = (new PlainRecursion(problem), problem.Policy(), new Random(1));
                foreach (var state in Enumerable.Range(0, 6).Select(_ => problem.AnyState(random)))
                {
                    Assert.Equal(plain.Best(state), plain.After(state, policy.Decide(state).Served), 1e-7);
                }
            },
            count: 200
        );

    [Fact]
    public void With_demand_known_the_hindsight_bound_is_the_optimum() =>
        Problems.Small.ForAll(
            drawn =>
            {
                var problem = drawn.WithKnownDemand(3);
                var (best, simulation) = (new PlainRecursion(problem).Profit, problem.Solve().Simulation);

                Assert.Equal(best, simulation.HindsightBound, 1e-7);
                Assert.Equal(best, simulation.Profit, 1e-7);
            },
            count: 400
        );

    [Fact]
    public void Under_a_step_limit_a_customer_moves_up_to_free_a_unit_for_the_class_below()
    {
        var problem = new AllocationProblem
        {
            Classes = [Problems.Class(1, 30), Problems.Class(1, 20), Problems.Class(0, 10)],
            Demand =
            [
                [Problems.Exactly(0), Problems.Exactly(1), Problems.Exactly(1)],
            ],
            UnmetDemand = UnmetDemand.Lost,
            MaxUpgradeSteps = 1,
        };

        Assert.Equal(OptimalStructure.Search, problem.Solve().Structure);
        Assert.Equal([new(1, 0, 1), new(2, 1, 1)], problem.Policy().Decide(new(1, [1, 1, 0], [0, 1, 1])).Served);
    }

    [Fact]
    public void The_bounds_close_in_on_the_optimal_protection_levels() =>
        Problems.OneStep.ForAll(
            problem =>
            {
                var exact = problem.Solve();
                var bounds = Enumerable
                    .Range(0, 4)
                    .Select(depth => (problem with { Method = AllocationMethod.Bounds, BoundDepth = depth }).Solve().ProtectionBounds!)
                    .ToArray();
                var rising = bounds
                    .Select(pair => pair.Lower)
                    .Append(exact.ProtectionLevels)
                    .Concat(bounds.Reverse().Select(pair => pair.Upper))
                    .ToArray();

                Assert.Equal(OptimalStructure.Pra, exact.Structure);
                Assert.Equal(
                    exact.Simulation.Profit,
                    (problem with { Method = AllocationMethod.Bounds, BoundDepth = 3 }).Solve().ExpectedProfit,
                    1e-7
                );
                Assert.Equal(bounds[^1].Lower, bounds[^1].Upper);
                for (var cell = 0; cell < 4 * 5; cell++)
                {
                    var levels = rising.Select(table => table[cell / 5][cell % 5]).ToArray();
                    Assert.Equal(levels.Order(), levels);
                }
            },
            count: 25
        );

    [Theory]
    [InlineData(UnmetDemand.Lost, -0.4)]
    [InlineData(UnmetDemand.Backlog, 0.8)]
    public void With_correlated_demand_the_optimum_agrees_with_its_simulation(UnmetDemand unmet, double correlation)
    {
        var plan = (
            Problems.Hotel with
            {
                Demand = Problems.Table(3, 3, (_, index) => new() { Normal = new(1.5 + index / 2.0, 1.5) }),
                Correlation =
                [
                    [1, correlation, 0],
                    [correlation, 1, 0.3],
                    [0, 0.3, 1],
                ],
                UnmetDemand = unmet,
                Paths = 20_000,
            }
        ).Solve();

        Assert.Equal(plan.ExpectedProfit, plan.Simulation.Profit, 4 * plan.Simulation.StandardError);
    }
}
