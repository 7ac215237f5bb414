using BenchmarkDotNet.Attributes;
using Headroom.Optimization.UpgradePricing;

namespace Headroom.Speed.Solvers;

public class UpgradeBenchmarks
{
    private readonly UpgradeProblem night = new()
    {
        Periods = 5_000,
        Premium = new()
        {
            Capacity = 60,
            Price = 260,
            Demand = 40,
        },
        Regular = new()
        {
            Capacity = 240,
            Price = 180,
            Demand = 250,
        },
        Links = new()
        {
            Max = 20,
            TriggerLevel = 200,
            Clicks = 10,
        },
        CheckInUpgrades = true,
    };

    private readonly UpgradeProblem[] study = [.. Instances().SelectMany(Strategies)];

    /// <summary>On one thread.</summary>
    [Benchmark]
    public double Night() => night.ExpectedRevenue();

    /// <summary>With its expected mails and upgrades, as headroom plan gives it.</summary>
    [Benchmark]
    public UpgradePlan NightsWholePlan() => night.Solve();

    /// <summary>Table 2.2 of Zhang (2018), on two threads. Each of the 10,935 problems is solved by itself.</summary>
    [Benchmark]
    public double Study() =>
        Enumerable
            .Range(0, 2)
            .AsParallel()
            .Sum(half => study.Where((_, index) => index % 2 == half).Sum(problem => problem.ExpectedRevenue()));

    private static IEnumerable<UpgradeProblem> Instances() =>
        from premium in Products([5, 10, 15], [1.2, 1.5, 1.8])
        from regular in Products([15, 20, 25], [0.4, 0.7, 1])
        from clicks in new[] { 1, 5, 10 }
        select new UpgradeProblem
        {
            Periods = 500,
            Premium = premium,
            Regular = regular,
            Links = new()
            {
                Max = 5,
                TriggerLevel = 10,
                Clicks = clicks,
            },
            CheckInUpgrades = true,
        };

    private static IEnumerable<Product> Products(int[] sizes, double[] prices) =>
        from capacity in sizes
        from price in prices
        from demand in sizes
        select new Product
        {
            Capacity = capacity,
            Price = price,
            Demand = demand,
        };

    private static UpgradeProblem[] Strategies(UpgradeProblem problem)
    {
        var gap = problem.Premium.Price - problem.Regular.Price;
        return
        [
            problem with
            {
                Links = problem.Links with { Max = 0 },
            },
            problem with
            {
                Fees = new() { List = [gap / 2] },
            },
            problem with
            {
                Fees = new() { List = [0, gap / 4, gap / 2, 3 * gap / 4, gap] },
            },
            problem,
            problem with
            {
                Substitution = true,
            },
        ];
    }
}
