using Headroom.Optimization.ClassAllocation;

namespace Headroom.Unit.Tests.ClassAllocation;

public sealed class PolicyTests
{
    public static TheoryData<AllocationMethod> Methods =>
        [
            AllocationMethod.Exact,
            AllocationMethod.MarginalValue,
            AllocationMethod.Rcec,
            AllocationMethod.Cec,
            AllocationMethod.Greedy,
            AllocationMethod.NoUpgrade,
        ];

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_class_is_served_down_to_its_protection_level_however_many_ask(AllocationMethod method) =>
        Problems.Small.ForAll(
            drawn =>
            {
                var (problem, random) = (drawn with { Method = method }, new Random(2));
                var (policy, state, asking) = (problem.Policy(), problem.AnyState(random), problem.Classes.Count - 1);
                var usable = state.Units.TakeLast((problem.MaxUpgradeSteps ?? asking) + 1).Sum();
                var kept = policy.Decide(state with { Waiting = new int[asking + 1] }).Protected[asking];
                foreach (var count in (int[])[1, 2, 5, int.MaxValue])
                {
                    var decision = policy.Decide(state with { Waiting = [.. new int[asking], count] });

                    Assert.Equal(kept, decision.Protected[asking]);
                    Assert.Equal(Math.Min(count, usable - kept), decision.Served.Sum(assignment => assignment.Count));
                }
            },
            count: 200
        );

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_plan_describes_its_policy(AllocationMethod method) =>
        Problems.Small.ForAll(
            drawn =>
            {
                var problem = drawn with { Method = method, Paths = 1_000 };
                var (plan, policy) = (problem.Solve(), problem.Policy());
                var levels = problem.Demand.Select(
                    (_, period) => policy.Decide(new(period + 1, plan.Capacity, new int[plan.Capacity.Count])).Protected
                );

                Assert.Equal(plan.ProtectionLevels, levels);
                Assert.Equal(new PlainRecursion(problem, policy).Profit, plan.Simulation.Profit, 5 * plan.Simulation.StandardError + 0.05);
                Assert.True(plan.Simulation.Profit <= plan.Simulation.HindsightBound + 1e-7);
            },
            count: 30
        );

    [Theory]
    [InlineData(UnmetDemand.Lost)]
    [InlineData(UnmetDemand.Backlog)]
    public void Marginal_values_come_close_to_the_optimum_and_beat_the_other_heuristics(UnmetDemand unmet)
    {
        var problem = Problems.Hotel with { UnmetDemand = unmet, Paths = 2_000 };
        double Profit(AllocationMethod method) => (problem with { Method = method }).Solve().Simulation.Profit;
        var marginal = Profit(AllocationMethod.MarginalValue);

        Assert.InRange(marginal / Profit(AllocationMethod.Exact), 0.996, 1.001);
        Assert.All([AllocationMethod.Rcec, AllocationMethod.Greedy, AllocationMethod.NoUpgrade], method =>
            Assert.True(Profit(method) < marginal)
        );
    }

    [Theory]
    [InlineData(AllocationMethod.Rcec)]
    [InlineData(AllocationMethod.Cec)]
    [InlineData(AllocationMethod.MarginalValue)]
    public void Heuristics_keep_just_enough_for_better_customers_who_are_sure_to_come(AllocationMethod method)
    {
        var problem = TwoClasses(200, 100, Problems.Exactly(7)) with { Method = method };

        Assert.Equal(
            [
                [0, 7],
                [0, 0],
            ],
            problem.Solve().ProtectionLevels
        );
    }

    /// <summary>RCEC takes later periods to be served greedily, which is right only for the last.</summary>
    [Theory]
    [InlineData(AllocationMethod.Cec, UnmetDemand.Backlog, 4)]
    [InlineData(AllocationMethod.Cec, UnmetDemand.Lost, 4)]
    [InlineData(AllocationMethod.MarginalValue, UnmetDemand.Lost, 4)]
    [InlineData(AllocationMethod.MarginalValue, UnmetDemand.Backlog, 2)]
    [InlineData(AllocationMethod.Rcec, UnmetDemand.Backlog, 2)]
    [InlineData(AllocationMethod.Rcec, UnmetDemand.Lost, 2)]
    [InlineData(AllocationMethod.Greedy, UnmetDemand.Lost, 1)]
    public void With_demand_known_a_heuristic_earns_what_a_full_search_does(AllocationMethod method, UnmetDemand unmet, int periods) =>
        Problems.Small.ForAll(
            drawn =>
            {
                var problem = drawn.WithKnownDemand(periods) with { Method = method, UnmetDemand = unmet, MaxUpgradeSteps = null };

                Assert.Equal(new PlainRecursion(problem).Profit, problem.Solve().ExpectedProfit, 1e-7);
            },
            count: 300
        );

    [Theory]
    [InlineData(120)]
    [InlineData(200)]
    [InlineData(500)]
    public void With_two_classes_marginal_values_give_Littlewoods_rule(double price)
    {
        var problem = TwoClasses(price, 100, new() { Normal = new(40, 10) });
        var littlewood = (int)Math.Round(MathNet.Numerics.Distributions.Normal.InvCDF(40, 10, 1 - 100 / price));

        Assert.Equal(littlewood, (problem with { Method = AllocationMethod.MarginalValue }).Solve().ProtectionLevels[0][1]);
        Assert.Equal(littlewood, problem.Solve().ProtectionLevels[0][1]);
    }

    [Theory]
    [InlineData(AllocationMethod.Exact, 100)]
    [InlineData(AllocationMethod.MarginalValue, 100)]
    [InlineData(AllocationMethod.Exact, 0)]
    [InlineData(AllocationMethod.MarginalValue, 0)]
    public void Nothing_is_kept_from_a_class_that_pays_as_much(AllocationMethod method, double price) =>
        Assert.Equal([0, 0], (TwoClasses(price, price, new() { Poisson = 500 }) with { Method = method }).Solve().ProtectionLevels[0]);

    [Fact]
    public void Auto_is_exact_where_that_fits_and_says_what_it_used()
    {
        var large = Problems.Hotel with
        {
            Classes = [.. Enumerable.Range(0, 20).Select(index => Problems.Class(300, 400 - 10 * index))],
            Demand = Problems.Table(8, 20, (_, _) => new() { Poisson = 40 }),
        };

        Assert.Equal(AllocationMethod.Exact, Problems.Hotel.Solve().Method);
        Assert.Equal(AllocationMethod.MarginalValue, large.Solve().Method);
    }

    private static AllocationProblem TwoClasses(double high, double low, ClassDemand later) =>
        new()
        {
            Classes = [Problems.Class(100, high), Problems.Class(0, low)],
            Demand =
            [
                [Problems.Exactly(0), new() { Poisson = 90 }],
                [later, Problems.Exactly(0)],
            ],
            UnmetDemand = UnmetDemand.Lost,
            Paths = 2,
        };
}
