using Headroom.Optimization;
using Headroom.Optimization.SupplierRationing;

namespace Headroom.Unit.Tests.SupplierRationing;

public sealed class PolicyTests
{
    private static readonly SupplyProblem Problem = Instances.Study((4, 8), (1, 1), (1, 1), (10, 10), (2, 10));

    [Fact]
    public void In_any_state_the_policy_keeps_the_plans_levels_and_serves_nobody_when_asked_again() =>
        Problems.Any.ForAll(
            problem =>
            {
                var (plan, policy, random) = (problem.Solve(), problem.Policy(), new Random(problem.Periods));
                for (var period = 1; period <= problem.Periods; period++)
                {
                    var regime = random.Next(problem.RegimeCount);
                    var levels = (plan.ProtectionLevelsByRegime?[regime] ?? plan.ProtectionLevels)[period - 1];
                    int[] units = [.. problem.Suppliers.Select(supplier => random.Next(Delivered(supplier, period) + 1))];
                    int[] waiting = [.. problem.Classes.Select(_ => random.Next(4))];
                    var state = new RationingState(period, units, waiting) { Regime = regime };
                    var decision = policy.Decide(state);
                    foreach (var (@class, supplier, count) in decision.Served)
                    {
                        units[supplier] -= count;
                        waiting[@class] -= count;
                        Assert.True(count > 0 && units[supplier] >= 0 && waiting[@class] >= 0 && units.Sum() >= levels[@class]);
                    }

                    Assert.All(waiting.Index(), queue => Assert.True(queue.Item == 0 || units.Sum() <= levels[queue.Index]));
                    Assert.Equal(levels.Select(level => Math.Min(level, units.Sum())), decision.Protected);
                    Assert.Empty(policy.Decide(state).Served);
                }
            },
            300
        );

    [Fact]
    public void A_long_queue_takes_units_as_the_plan_draws_them_down_to_its_level()
    {
        var decision = Problem.Policy().Decide(new(1, [4, 8], [int.MaxValue, 3]));

        Assert.Equal([new(1, 0, 3), new(0, 0, 1), new(0, 1, 2)], decision.Served);
        Assert.Equal([6, 0], decision.Protected);
    }

    [Fact]
    public void The_problem_says_where_an_unserved_customer_goes()
    {
        var plain = Problem.Classes[0];
        var limited = Problem with
        {
            Patience = Patience.Limited,
            Classes = [plain, plain with { Leaves = true }, plain with { DropsTo = 0 }, plain],
        };

        Assert.Equal([0, 1], Next(Problem));
        Assert.Equal([null, null], Next(Problem with { Patience = Patience.Impatient }));
        Assert.Equal([null, null, 0, 2], Next(limited));

        static IEnumerable<int?> Next(SupplyProblem problem) =>
            Enumerable.Range(0, problem.Classes.Count).Select(problem.ClassAfterWaiting);
    }

    [Fact]
    public void Additions_in_one_period_add_up_and_leave_out_the_capacity()
    {
        var supplier = new Supplier { Capacity = 9, Additions = [new(3, 2), new(1, 1), new(3, 4)] };

        Assert.Equal([1, 0, 6], Enumerable.Range(1, 3).Select(supplier.UnitsAddedIn));
    }

    [Theory]
    [InlineData("period", 0, 0, new[] { 4, 8 }, new[] { 0, 0 })]
    [InlineData("period", 21, 0, new[] { 4, 8 }, new[] { 0, 0 })]
    [InlineData("regime", 1, 1, new[] { 4, 8 }, new[] { 0, 0 })]
    [InlineData("units", 1, 0, new[] { 4 }, new[] { 0, 0 })]
    [InlineData("units[0]", 1, 0, new[] { 5, 8 }, new[] { 0, 0 })]
    [InlineData("waiting[1]", 1, 0, new[] { 4, 8 }, new[] { 0, -1 })]
    public void An_impossible_state_is_refused(string field, int period, int regime, int[] units, int[] waiting) =>
        Assert.Equal(
            field,
            Assert.Throws<ModelInputException>(() => Problem.Policy().Decide(new(period, units, waiting) { Regime = regime })).Field
        );

    private static int Delivered(Supplier supplier, int period) =>
        supplier.Capacity + Enumerable.Range(1, period).Sum(supplier.UnitsAddedIn);
}
