using System.Text.Json;
using Headroom.Domain;
using Headroom.Optimization;
using Headroom.Optimization.EmergencyReservation;

namespace Headroom.Unit.Tests.EmergencyReservation;

public sealed class InputTests
{
    private static readonly ReserveProblem Valid = Problems.Study();

    [Fact]
    public void A_problem_that_cannot_be_solved_is_refused_by_field()
    {
        (string Field, ReserveProblem Problem)[] cases =
        [
            ("periods", Valid with { Periods = 0 }),
            ("periods", Valid with { Periods = 2_000, Capacity = 1_000 }),
            ("capacity", Valid with { Capacity = -1 }),
            ("discount", Valid with { Discount = double.NaN }),
            ("classes", Valid with { Classes = null! }),
            ("classes", Valid with { Classes = [Valid.Classes[0]] }),
            ("classes[1]", WithSecond(null!)),
            ("classes[1].backlog", WithSecond(Valid.Classes[1] with { Backlog = -1 })),
            ("classes[1].revenue", WithSecond(Valid.Classes[1] with { Revenue = double.PositiveInfinity })),
            ("classes[1].backlogCost", WithSecond(Valid.Classes[1] with { BacklogCost = -1 })),
            ("classes[0].demand", Valid.WithDemand(null!)),
            ("classes[0].demand", Valid.WithDemand(new())),
            ("classes[0].demand", Valid.WithDemand(new() { Pmf = [1], Poisson = 1 })),
            ("classes[0].demand.pmf", Valid.WithDemand(new() { Pmf = [0.5, 0.4] })),
            ("classes[0].demand.pmf[1]", Valid.WithDemand(new() { Pmf = [1, -0.5, 0.5] })),
            ("classes[0].demand.poisson", Valid.WithDemand(new() { Poisson = 1e9 })),
            ("emergency", Valid with { Emergency = null! }),
            ("maxBacklog", Valid with { MaxBacklog = -1 }),
            ("policyAt", Valid with { PolicyAt = [.. Enumerable.Repeat(1, 25)] }),
            ("policyAt[1]", Valid with { PolicyAt = [1, 9] }),
            ("compareHeuristics", Valid with { Periods = 365, Capacity = 250, MaxBacklog = 0, CompareHeuristics = true }),
        ];

        Assert.All(cases, each => Assert.Equal(each.Field, Assert.Throws<ModelInputException>(() => each.Problem.Solve()).Field));

        static ReserveProblem WithSecond(BacklogClass second) => Valid with { Classes = [Valid.Classes[0], second] };
    }

    [Fact]
    public void A_state_that_cannot_occur_is_refused_by_field()
    {
        var policy = Valid.Policy();
        (string Field, RationingState State)[] cases =
        [
            ("state", null!),
            ("period", new(9, [15], [1, 1])),
            ("units", new(1, [14], [1, 1])),
            ("units", new(1, null!, [1, 1])),
            ("waiting", new(1, [15], [1])),
            ("waiting", new(1, [15], [1, -1])),
            ("regime", new(1, [15], [1, 1]) { Regime = 1 }),
        ];

        Assert.All(cases, each => Assert.Equal(each.Field, Assert.Throws<ModelInputException>(() => policy.Decide(each.State)).Field));
    }

    [Fact]
    public void A_long_horizon_states_its_range_and_still_decides_beyond_it()
    {
        var problem = Problems.Study(capacity: 20, periods: 120, secondCost: 1) with { MaxBacklog = 100 };
        var plan = problem.Solve();

        Assert.Equal([100, 100], plan.OptimalUpTo);
        Assert.Equal((26, 100), (plan.Policy[0].Backlogs[0].Count, plan.Policy[0].Backlogs[0][^1]));
        Assert.Equal((20 - plan.Periods[0].MinimalReservations[0], 0), problem.Policy().Served(problem, 1, int.MaxValue, int.MaxValue));
    }

    [Fact]
    public void A_plan_survives_a_round_trip_through_json()
    {
        var problem = JsonSerializer.Deserialize<ReserveProblem>(
            """
            {
              "periods": 2, "capacity": 3, "compareHeuristics": true,
              "classes": [
                { "name": "Crew", "revenue": 0, "backlogCost": 0, "demand": { "poisson": 1 } },
                { "revenue": 0, "backlogCost": 0, "demand": { "pmf": [1] } }
              ],
              "emergency": { "revenue": 0, "demand": { "poisson": 0 } }
            }
            """,
            Json.Options
        )!;

        var json = JsonSerializer.Serialize(problem.Solve(), Json.Options);

        Assert.Contains("\"lossPercent\":null", json);
        Assert.Contains("\"full_reservation\"", json);
        Assert.Equal(json, JsonSerializer.Serialize(JsonSerializer.Deserialize<ReservePlan>(json, Json.Options), Json.Options));
    }

    [Fact]
    public void Progress_rises_to_one()
    {
        List<double> reports = [];

        (Valid with { CompareHeuristics = true }).Solve(new Listener(reports.Add));

        Assert.Equal(reports.Order(), reports);
        Assert.InRange(reports[0], 0, 0.1);
        Assert.Equal(1, reports[^1]);
    }

    [Fact]
    public void Cancelling_stops_before_the_next_period()
    {
        using var source = new CancellationTokenSource();
        var reports = 0;
        var listener = new Listener(_ =>
        {
            reports++;
            source.Cancel();
        });

        Assert.Throws<OperationCanceledException>(() => Valid.Solve(listener, source.Token));
        Assert.Throws<OperationCanceledException>(() => Valid.Policy(source.Token));
        Assert.Equal(1, reports);
    }

    private sealed class Listener(Action<double> heard) : IProgress<double>
    {
        public void Report(double value) => heard(value);
    }
}
