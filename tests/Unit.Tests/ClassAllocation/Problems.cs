using CsCheck;
using Headroom.Optimization;
using Headroom.Optimization.ClassAllocation;

namespace Headroom.Unit.Tests.ClassAllocation;

internal static class Problems
{
    /// <summary>Small enough to search in full. Amounts are whole, so that ties, zero costs and losing upgrades are common.</summary>
    public static Gen<AllocationProblem> Small { get; } = Gen.Int.Select(seed => Draw(new Random(seed)));

    /// <summary>Lost sales with five classes, where one step pays and two do not.</summary>
    public static Gen<AllocationProblem> OneStep { get; } =
        Gen.Int.Select(seed =>
        {
            var random = new Random(seed);
            return new AllocationProblem
            {
                Classes =
                [
                    .. Enumerable.Range(0, 5).Select(index => Class(random.Next(1, 5), 60 - 10 * index + random.Next(4), 44 - 10 * index)),
                ],
                Demand = Table(4, 5, (_, _) => Chances(random, 3)),
                UnmetDemand = UnmetDemand.Lost,
                Paths = 2,
            };
        });

    public static AllocationProblem Hotel { get; } =
        new()
        {
            Classes = [Class(6, 200, 20, 3), Class(8, 140, 12, 2), Class(5, 100, 8, 1)],
            Demand = Table(4, 3, (period, index) => new() { Poisson = index == 0 ? 0.5 + period / 2.0 : 3.5 - period / 2.0 }),
            UnmetDemand = UnmetDemand.Lost,
            Paths = 300,
        };

    public static AllocationClass Class(int? capacity, double price, double usage = 0, double goodwill = 0) =>
        new()
        {
            Capacity = capacity,
            Price = price,
            UsageCost = usage,
            GoodwillCost = goodwill,
        };

    public static ClassDemand Exactly(int count) => new() { Pmf = [.. new double[count], 1] };

    public static ClassDemand[][] Table(int periods, int classes, Func<int, int, ClassDemand> entry) =>
        [.. Enumerable.Range(0, periods).Select(period => Enumerable.Range(0, classes).Select(index => entry(period, index)).ToArray())];

    public static int[] Stock(this AllocationProblem problem) => [.. problem.Classes.Select(item => item.Capacity!.Value)];

    public static AllocationProblem WithStock(this AllocationProblem problem, params int?[] stock) =>
        problem with
        {
            Classes = [.. problem.Classes.Zip(stock, (item, units) => item with { Capacity = units })],
        };

    public static AllocationProblem WithKnownDemand(this AllocationProblem problem, int periods)
    {
        var random = new Random((int)(problem.Demand[0][0].Pmf![0] * int.MaxValue));
        return problem with { Demand = Table(periods, problem.Classes.Count, (_, _) => Exactly(random.Next(2) * random.Next(4))) };
    }

    /// <summary>Often with more waiting than the demand tables allow.</summary>
    public static RationingState AnyState(this AllocationProblem problem, Random random) =>
        new(
            random.Next(problem.Demand.Count) + 1,
            [.. problem.Stock().Select(units => random.Next(units + 1))],
            [.. problem.Classes.Select(_ => random.Next(2) * random.Next(9))]
        );

    private static AllocationProblem Draw(Random random)
    {
        var (count, repeats) = (random.Next(1, 5), random.Next(4) == 0);
        double[] Falling(int most) => [.. Enumerable.Range(0, count).Select(_ => (double)random.Next(most + 1)).OrderDescending()];
        var (margin, usage, goodwill, cost) = (Falling(12), Falling(random.Next(2) * 10), Falling(random.Next(3)), Falling(4));
        return new AllocationProblem
        {
            Classes =
            [
                .. from index in Enumerable.Range(0, count)
                select Class(random.Next(count > 3 ? 3 : 4), usage[index] + margin[index], usage[index], goodwill[index]) with
                {
                    CapacityCost = repeats ? Math.Min(cost[index], margin[index]) : 0,
                    HoldingCost = repeats ? 0.5 : 0,
                },
            ],
            Demand = Table(random.Next(1, count > 3 ? 3 : 4), count, (_, _) => Chances(random, count > 2 ? 2 : 3)),
            UnmetDemand = random.Next(2) == 0 ? UnmetDemand.Backlog : UnmetDemand.Lost,
            MaxUpgradeSteps = new int?[] { null, null, 0, 1, 1, 2 }[random.Next(6)],
            Replenishment = repeats ? new() { Horizons = 3, Discount = 0.9 } : null,
            Method = AllocationMethod.Exact,
            Paths = 2,
        };
    }

    private static ClassDemand Chances(Random random, int length)
    {
        var weights = Enumerable.Range(0, length).Select(_ => random.NextDouble()).ToArray();
        return new() { Pmf = [.. weights.Select(weight => weight / weights.Sum())] };
    }
}
