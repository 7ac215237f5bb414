using System.Text.Json;
using CsCheck;
using Headroom.Domain;
using Headroom.Optimization;
using Headroom.Optimization.LeadTimeContracts;

namespace Headroom.Unit.Tests.LeadTimeContracts;

public sealed class InputTests
{
    private static readonly ContractProblem Paper = Problems.Paper;
    private static readonly Retailer Sound = Paper.Retailers[0];

    [Fact]
    public void A_refusal_names_the_field()
    {
        (string Field, ContractProblem Problem)[] cases =
        [
            ("commonPeriods", Paper with { CommonPeriods = -1 }),
            ("customPeriods", Paper with { CustomPeriods = int.MaxValue }),
            ("customPeriods", Paper with { CustomPeriods = ContractProblem.MaxPeriods }),
            ("market", Paper with { Market = (Market)7 }),
            ("manufacturer", Paper with { Manufacturer = null! }),
            ("manufacturer.holdingCost", Paper with { Manufacturer = Paper.Manufacturer with { HoldingCost = 0 } }),
            ("retail.penaltyCost", Paper with { Retail = Paper.Retail with { PenaltyCost = double.NaN } }),
            ("retailers", Paper with { Retailers = null! }),
            ("retailers", Paper with { Retailers = [] }),
            ("retailers", Paper with { Retailers = [.. Enumerable.Repeat(Sound, ContractProblem.MaxRetailers + 1)] }),
            ("retailers[0].variances", Paper with { Retailers = [Problems.Retailer(1, [.. Enumerable.Repeat(1.0, 101)])] }),
            ("retailers[1]", Second(null!)),
            ("retailers[1].name", Second(Sound with { Name = new('x', 201) })),
            ("retailers[1].costScale", Second(Sound with { CostScale = 0 })),
            ("retailers[1].costCap", Second(Sound with { CostCap = null })),
            ("retailers[1].costCap", Second(Sound with { CostCap = double.PositiveInfinity })),
            ("retailers[1].costCap", Second(Sound with { CostCap = 11 }) with { Market = Market.Same }),
            ("retailers[1].variances", Second(Sound with { Variances = null! })),
            ("retailers[1].variances", Second(Sound with { Variances = [1] })),
            ("retailers[1].variances", Second(Sound with { Variances = [0, 0] })),
            ("retailers[1].variances[1]", Second(Sound with { Variances = [1, -1] })),
            ("retailers[1].means", Second(Sound with { Means = [1] })),
            ("retailers[1].means[0]", Second(Sound with { Means = [double.NaN, 1] })),
        ];

        Assert.All(cases, bad => Assert.Equal(bad.Field, Assert.Throws<ModelInputException>(() => bad.Problem.Solve()).Field));

        static ContractProblem Second(Retailer retailer) => Paper with { Retailers = [Sound, retailer] };
    }

    [Fact]
    public void Names_means_and_a_centralized_chains_caps_may_be_left_out()
    {
        const string Input = """
            {
              "commonPeriods": 1, "customPeriods": 1, "market": "centralized",
              "manufacturer": { "holdingCost": 1, "penaltyCost": 2 }, "retail": { "holdingCost": 5, "penaltyCost": 20 },
              "retailers": [{ "variances": [4] }, { "name": "Inn", "variances": [9], "means": [30] }]
            }
            """;

        var plan = JsonSerializer.Deserialize<ContractProblem>(Input, Json.Options)!.Solve();

        Assert.Equal([null, "Inn"], plan.Retailers.Select(retailer => retailer.Name));
        Assert.Null(plan.Manufacturer.BaseStock);
        Assert.Null(plan.Retailers[0].BaseStocks);
        Assert.Equal([30 + plan.Retailers[1].SafetyStocks[0]], plan.Retailers[1].BaseStocks!);
    }

    [Fact]
    public void Plans_at_the_ends_of_every_range_survive_json()
    {
        var cost = Seeded.OneOf(1e-6, 1, 1e9);
        var costs = Gen.Select(cost, cost, (holding, penalty) => new StockCosts { HoldingCost = holding, PenaltyCost = penalty });
        var retailer = Gen.Select(cost, Seeded.OneOf(double.Epsilon, 1e-9, 1, 1e12).Array[2], Problems.Retailer);
        var problems =
            from market in Problems.Markets
            from manufacturer in costs
            from retail in costs
            from retailers in retailer.Array[1, 5]
            select Paper with
            {
                Market = market,
                Manufacturer = manufacturer,
                Retail = retail,
                Retailers = retailers,
            };

        problems.ForAll(
            problem =>
            {
                var json = JsonSerializer.Serialize(problem.Solve(), Json.Options);
                var plan = JsonSerializer.Deserialize<ContractPlan>(json, Json.Options)!;

                Assert.Equal(json, JsonSerializer.Serialize(plan, Json.Options));
                Assert.DoesNotContain(0, plan.Thresholds.Ranges[0].LeadTimes);
                Assert.Equal(0, plan.Thresholds.Ranges[^1].LeadTimes.Max());
            },
            500
        );
    }

    [Fact]
    public void The_largest_problem_reports_rising_progress_and_gives_a_small_plan()
    {
        var retailers = Enumerable
            .Range(1, ContractProblem.MaxRetailers)
            .Select(k => Problems.Retailer(k / 4.0, [.. Enumerable.Range(0, ContractProblem.MaxProducts).Select(j => 1.0 + k * j % 17)]));
        var problem = Paper with { CommonPeriods = 0, CustomPeriods = ContractProblem.MaxPeriods, Retailers = [.. retailers] };
        var reports = new List<double>();

        var plan = problem.Solve(new Watcher(reports.Add));

        Assert.Equal(reports.Order(), reports);
        Assert.Equal((0, 1), (reports[0], reports[^1]));
        Assert.Equal(new BruteForce(problem).TotalCost(plan.LeadTimes), plan.TotalCost, 1e-5);
        Assert.InRange(JsonSerializer.Serialize(plan, Json.Options).Length, 1, 200_000);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.4)]
    public void Cancelling_stops_before_the_next_report(double at)
    {
        using var source = new CancellationTokenSource();
        var watcher = new Watcher(share =>
        {
            Assert.False(source.IsCancellationRequested);
            if (share >= at)
            {
                source.Cancel();
            }
        });

        Assert.Throws<OperationCanceledException>(() => Paper.Solve(watcher, source.Token));
    }

    /// <summary><see cref="Progress{T}"/> would report later, on another thread.</summary>
    private sealed class Watcher(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
