using System.Text.Json;
using Headroom.Domain;
using Headroom.Optimization;
using Headroom.Optimization.ClassAllocation;

namespace Headroom.Unit.Tests.ClassAllocation;

public sealed class InputTests
{
    private static readonly AllocationProblem Hotel = Problems.Hotel;

    private static readonly (string Field, AllocationProblem Problem)[] Refused =
    [
        ("classes", Hotel with { Classes = null! }),
        ("classes[1]", Second(null!)),
        ("classes[1].capacity", Second(Problems.Class(null, 140))),
        ("classes[0].capacity", Hotel with { CapacityChoice = CapacityChoice.Search }),
        ("classes[1].price", Second(Problems.Class(8, double.NaN))),
        ("classes[1].price", Second(Problems.Class(8, 201))),
        ("classes[2].price", Hotel with { Classes = [.. Hotel.Classes.Take(2), Problems.Class(1, 5, 8)] }),
        ("classes[1].usageCost", Second(Problems.Class(8, 140, 21))),
        ("classes[1].goodwillCost", Second(Problems.Class(8, 140, 12, 4)) with { UnmetDemand = UnmetDemand.Backlog }),
        ("classes[1].holdingCost", Second(Hotel.Classes[1] with { HoldingCost = 1 })),
        ("demand", Hotel with { Demand = [] }),
        ("demand[0]", Hotel with { Demand = [null!] }),
        ("demand[0][0]", Everywhere(null!)),
        ("demand[0][0]", Everywhere(new() { Poisson = 1, Pmf = [1] })),
        ("demand[0][0].pmf", Everywhere(new() { Pmf = [0.5, 0.4] })),
        ("demand[0][0].normal.sd", Everywhere(new() { Normal = new(1, -1) })),
        ("demand", Everywhere(new() { Poisson = 100_000 }, periods: 400)),
        (
            "correlation",
            Hotel with
            {
                Correlation =
                [
                    [1],
                ],
            }
        ),
        (
            "correlation",
            Hotel with
            {
                Correlation =
                [
                    [1, -0.9, -0.9],
                    [-0.9, 1, -0.9],
                    [-0.9, -0.9, 1],
                ],
            }
        ),
        ("maxUpgradeSteps", Hotel with { MaxUpgradeSteps = -1 }),
        (
            "replenishment.discount",
            Hotel with
            {
                Replenishment = new() { Horizons = 2, Discount = 0 },
            }
        ),
        ("method", Hotel with { Method = AllocationMethod.Bounds }),
        ("method", Hotel.WithStock(100_000, 100_000, 100_000) with { Method = AllocationMethod.Exact }),
        ("paths", Everywhere(new() { Poisson = 1 }, periods: 400) with { Paths = 100_000 }),
    ];

    [Fact]
    public void Bad_input_is_refused_by_name() =>
        Assert.All(Refused, item => Assert.Equal(item.Field, Assert.Throws<ModelInputException>(() => item.Problem.Solve()).Field));

    [Fact]
    public void A_state_that_cannot_occur_is_refused_by_name() =>
        Assert.All<(string Field, RationingState State)>(
            [
                ("period", new(5, [0, 0, 0], [0, 0, 0])),
                ("units", new(1, [0], [0, 0, 0])),
                ("units[0]", new(1, [7, 0, 0], [0, 0, 0])),
                ("waiting", new(1, [0, 0, 0], [0, -1, 0])),
            ],
            item => Assert.Equal(item.Field, Assert.Throws<ModelInputException>(() => Hotel.Policy().Decide(item.State)).Field)
        );

    [Fact]
    public void Problems_and_plans_survive_json()
    {
        var plan = JsonSerializer.Serialize(Hotel.Solve(), Json.Options);
        var problem = JsonSerializer.Deserialize<AllocationProblem>(JsonSerializer.Serialize(Hotel, Json.Options), Json.Options)!;

        Assert.Equal(plan, JsonSerializer.Serialize(problem.Solve(), Json.Options));
        Assert.Equal(plan, JsonSerializer.Serialize(JsonSerializer.Deserialize<AllocationPlan>(plan, Json.Options), Json.Options));
    }

    [Fact]
    public void Progress_rises_to_one()
    {
        var seen = new List<double>();
        (Hotel.WithStock(null, null, null) with { CapacityChoice = CapacityChoice.Search }).Solve(new Listener(seen.Add));

        Assert.Equal(seen.Order(), seen);
        Assert.Equal((0, 1), (seen[0], seen[^1]));
    }

    [Fact]
    public void Cancelling_stops_the_work()
    {
        using var source = new CancellationTokenSource();

        Assert.Throws<OperationCanceledException>(() => Hotel.Solve(new Listener(_ => source.Cancel()), source.Token));
    }

    private static AllocationProblem Second(AllocationClass item) => Hotel with { Classes = [Hotel.Classes[0], item, Hotel.Classes[2]] };

    private static AllocationProblem Everywhere(ClassDemand entry, int periods = 1) =>
        Hotel with
        {
            Demand = Problems.Table(periods, 3, (_, _) => entry),
        };

    private sealed class Listener(Action<double> heard) : IProgress<double>
    {
        public void Report(double value) => heard(value);
    }
}
