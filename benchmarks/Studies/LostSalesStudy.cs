using static Headroom.Optimization.ClassAllocation.AllocationMethod;

namespace Headroom.Studies;

/// <summary>Shumsky and Zhang (2008), section 4. Profits are after capacity cost, and each policy has its own best capacity.</summary>
internal static class LostSalesStudy
{
    public static void RunTwoProducts(int size)
    {
        var economic =
            from periods in (int[])[2, 5, 10, 20]
            from top in Steps(1.2, 0.2, 5)
            from upgrade in Steps(0.5, 0.1, 5)
            from cost in Steps(0.5, 0.1, 5)
            from share in Steps(0.3, 0.1, 5)
            select TwoProducts(periods, top, upgrade, cost, share, mean => new() { Poisson = mean });
        var uncertain =
            from periods in (int[])[2, 5, 10]
            from variation in Steps(0.1, 0.1, 4)
            from correlation in Steps(-0.9, 0.3, 7)
            from upgrade in Steps(0.5, 0.2, 3)
            from cost in Steps(0.5, 0.2, 3)
            from share in Steps(0.3, 0.2, 3)
            select TwoProducts(periods, 1.5, upgrade, cost, share, mean => new() { Normal = new(mean, variation * mean) }) with
            {
                Correlation =
                [
                    [1, correlation],
                    [correlation, 1],
                ],
            };
        var report = new Report();
        foreach (var problem in Report.Sample(economic.Concat(uncertain), size))
        {
            Compare(problem with { Method = Exact, Paths = 2_000 }, report);
        }

        report.Print();
    }

    public static void RunFiveProducts(int paths)
    {
        double[] tilts = [1, 0.5, 0, -0.5, -1];
        double[] own = [.. Steps(2, -0.25, 5)];
        var problem = Problem(
            own,
            [.. own.Skip(1).Select(margin => margin / 2)],
            [.. own.Zip(Steps(0.55, 0.0875, 5), (margin, share) => margin * share)],
            Enumerable
                .Range(1, 10)
                .Select(period => tilts.Select(tilt => new ClassDemand { Poisson = 2 + tilt * (period - 5.5) * 20 / 55 }))
        ) with
        {
            Method = Bounds,
            Paths = paths,
        };
        var report = new Report();
        var bounds = Compare(problem, report).ProtectionBounds!;
        foreach (var (lower, upper) in bounds.Lower.Zip(bounds.Upper).SelectMany(period => period.First.Zip(period.Second).Skip(1)))
        {
            report.Add("Gap between the bounds at the opening stock", upper - lower);
        }

        report.Print();
    }

    private static AllocationPlan Compare(AllocationProblem problem, Report report)
    {
        var paths = Math.Min(problem.Paths!.Value, 2_000);
        var (hybrid, searched) = (problem.Choose(CapacityChoice.Hindsight, paths).Solve(), problem.Choose(CapacityChoice.Search, paths));
        var (best, bound) = (searched.Solve(), hybrid.NetBound() / 100);
        report.Add($"{problem.Method}, % of hindsight", best.Net() / bound);
        report.Add("MarginalValue, % of hindsight", searched.By(MarginalValue).Net() / bound);
        report.Add(
            "NoUpgrade, % of hindsight",
            (problem with { Method = NoUpgrade }).Choose(CapacityChoice.Newsvendor, paths).Solve().Net() / bound
        );
        report.Add("Greedy, % of hindsight", (problem with { Method = Greedy }).Choose(CapacityChoice.Search, paths).Solve().Net() / bound);
        report.AddLoss("Hindsight capacity, % lost", hybrid.NetProfit, best.NetProfit);
        return best;
    }

    private static AllocationProblem TwoProducts(
        int periods,
        double top,
        double upgrade,
        double cost,
        double share,
        Func<double, ClassDemand> demand
    )
    {
        var rate = 120.0 / (periods * (periods + 1));
        return Problem(
            [top, 1],
            [upgrade],
            [cost + share * (top - cost), cost],
            Enumerable.Range(1, periods).Select(period => new[] { demand(rate * period), demand(rate * (periods + 1 - period)) })
        );
    }

    /// <summary>The paper gives margins. An upgrade earns less than the customer's own class by the difference in usage cost.</summary>
    private static AllocationProblem Problem(
        double[] own,
        double[] upgrades,
        double[] costs,
        IEnumerable<IEnumerable<ClassDemand>> demand
    ) =>
        new()
        {
            Classes =
            [
                .. from index in Enumerable.Range(0, own.Length)
                let usage = own[(index + 1)..].Sum() - upgrades[index..].Sum()
                select new AllocationClass
                {
                    Price = own[index] + usage,
                    UsageCost = usage,
                    CapacityCost = costs[index],
                },
            ],
            Demand = [.. demand.Select(period => period.ToArray())],
            UnmetDemand = UnmetDemand.Lost,
        };

    private static IEnumerable<double> Steps(double first, double step, int count) =>
        Enumerable.Range(0, count).Select(index => first + step * index);
}
