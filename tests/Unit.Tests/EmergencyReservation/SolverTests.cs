using Headroom.Optimization.EmergencyReservation;

namespace Headroom.Unit.Tests.EmergencyReservation;

public sealed class SolverTests
{
    private static readonly ProgressMeter Unmetered = new(null, 1, CancellationToken.None);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_short_horizon_is_solved_exactly_for_any_backlog(bool tied) =>
        (tied ? Problems.Tied : Problems.Short).ForAll(
            problem =>
            {
                var (plan, policy, plain) = (problem.Solve(), problem.Policy(), new PlainRecursion(problem));

                Assert.Equal(plain.Opening, plan.ExpectedProfit, 1e-7);
                Assert.Null(plan.OptimalUpTo);
                foreach (var (period, first, second) in States(problem, [0, 1, 2, 3, 5, 8, 100_000]))
                {
                    var served = policy.Served(problem, period, first, second);
                    Assert.Equal(plain.Value(period, first, second), plain.Profit(period, first, second, served), 1e-6);
                }
            },
            count: 60
        );

    [Fact]
    public void A_capped_policy_is_optimal_on_the_charted_backlogs_and_earns_what_the_plan_says()
    {
        var capped = 0;
        Problems.Long.ForAll(
            problem =>
            {
                var model = new ReserveModel(problem);
                var optimum = new BacklogSearch(new OptimalService(model), alwaysCap: true).Tabulate(Unmetered);
                var plain = new PlainRecursion(problem);
                var followed = new PlainRecursion(problem, (period, one, two) => [optimum.Policy.Served(problem, period, one, two)]);

                Assert.True(optimum.Converged);
                Assert.Equal(plain.Opening, optimum.Profit, 1e-5);
                foreach (var (period, first, second) in States(problem, [0, 1, model.Charted.First, model.Charted.Second]))
                {
                    var (one, two) = new ByClass(first, second).AtMost(model.Charted);
                    Assert.Equal(plain.Value(period, one, two), followed.Value(period, one, two), 1e-5);
                }

                capped += optimum.CoversAnyBacklog ? 0 : 1;
            },
            count: 25
        );
        Assert.InRange(capped, 10, 25);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(7)]
    public void Capping_changes_no_value_whether_the_queue_grows_wanders_or_drains(int capacity)
    {
        var model = new ReserveModel(Problems.Study(capacity, periods: 70).WithDemand(new() { Pmf = [0.25, 0.1, 0.05, 0.1, 0.25, 0.25] }));
        ServiceRule[] rules = [new OptimalService(model), new HeuristicService(model, ServicePriority.LimitHigh, ReservationRule.Minimal)];

        Assert.All(rules, rule =>
        {
            var whole = rule.Evaluate(new(int.MaxValue, int.MaxValue), Unmetered).Profit;
            Assert.Equal(whole, new BacklogSearch(rule, alwaysCap: true).Value(Unmetered).Profit, 1e-8 * Math.Abs(whole));
        });
    }

    [Fact]
    public void Each_heuristic_earns_what_following_it_earns() =>
        Problems.Short.ForAll(
            problem =>
            {
                var plan = (problem with { CompareHeuristics = true }).Solve();

                Assert.Equal(8, plan.Heuristics.DistinctBy(rule => (rule.Priority, rule.Reservation)).Count());
                Assert.All(plan.Heuristics, rule =>
                {
                    var profit = PlainRecursion.Following(problem, rule.Priority, rule.Reservation).Opening;
                    Assert.Equal(profit, rule.ExpectedProfit, 1e-7);
                    Assert.Equal(plan.ExpectedProfit - profit, rule.Loss, 1e-7);
                });
            },
            count: 60
        );

    [Fact]
    public void The_live_policy_makes_the_plans_decisions() =>
        Problems.Tied.ForAll(problem =>
        {
            var plan = (problem with { PolicyAt = [problem.Periods, 1] }).Solve();
            var policy = problem.Policy();
            int[] opening = [.. problem.Classes.Select(regular => regular.Backlog)];

            Assert.Equal(Enumerable.Range(1, problem.Periods), plan.Periods.Select(each => each.Period));
            Assert.All(plan.Periods, each =>
            {
                Assert.Equal((each.Served[0], each.Served[1]), policy.Served(problem, each.Period, opening[0], opening[1]));
                Assert.Equal([each.Reserve, each.Reserve], policy.Decide(new(each.Period, [problem.Capacity], opening)).Protected);
            });
            foreach (var grid in plan.Policy)
            {
                foreach (var (row, column) in grid.Backlogs[0].Index().SelectMany(_ => grid.Backlogs[1].Index(), (one, two) => (one, two)))
                {
                    var (first, second) = policy.Served(problem, grid.Period, row.Item, column.Item);
                    Assert.Equal((first, second), (grid.Served[0][row.Index][column.Index], grid.Served[1][row.Index][column.Index]));
                    Assert.Equal(problem.Capacity - first - second, grid.Reserve[row.Index][column.Index]);
                }
            }
        });

    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    [InlineData(6.5)]
    [InlineData(500)]
    public void A_poisson_table_keeps_its_mean_and_variance(double mean)
    {
        var chances = new PeriodDemand { Poisson = mean }.Tabulate();

        Assert.Equal(mean, chances.Select((chance, units) => chance * units).Sum(), 1e-8);
        Assert.Equal(mean, chances.Select((chance, units) => chance * Math.Pow(units - mean, 2)).Sum(), 1e-6);
    }

    private static IEnumerable<(int Period, int First, int Second)> States(ReserveProblem problem, int[] backlogs) =>
        from period in Enumerable.Range(1, problem.Periods)
        from first in backlogs
        from second in backlogs
        select (period, first, second);
}
