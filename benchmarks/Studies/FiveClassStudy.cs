using static Headroom.Optimization.ClassAllocation.AllocationMethod;

namespace Headroom.Studies;

/// <summary>Yu, Chen and Zhang (2015), tables 2 to 6 and appendix D.2: five classes and up to 60 periods.</summary>
internal static class FiveClassStudy
{
    private const int Paths = 200;

    private static readonly int[] Horizons = [3, 15, 30, 60];

    private static readonly double[] Scales = [0.7, 0.9, 1, 1.1, 1.3];

    /// <summary>Each class's last mean over its first, and 0 or ∞ where it alternates, starting with demand or without.</summary>
    private static readonly double[][] Patterns =
    [
        [3, 1, 1, 1 / 3.0, 1 / 3.0],
        [3, 1, 1, 1 / 3.0, 0.5],
        [1, 1, 1, 1, 1],
        [3, 3, 3, 1 / 3.0, 1 / 3.0],
        [3, 2, 1.5, 1 / 3.0, 0.5],
        [3, 3, 1, 1 / 3.0, 1 / 3.0],
        [3, 2, 1, 1 / 3.0, 0.5],
        [3, 3, 1, 1, 1],
        [3, 2, 1, 1, 1],
        // With every class's total fixed at 60, patterns 10 and 11 coincide, and so do 12 and 13.
        [0, Late, 0, Late, 0],
        [0, Late, 0, Late, 0],
        [Late, 0, Late, 0, Late],
        [Late, 0, Late, 0, Late],
    ];

    /// <summary>Sets 3 and 4 are worked back from their margin matrices, since their printed prices repeat set 2's.</summary>
    private static readonly (double[] Prices, double[] Usage, double Cost, double CostStep)[] Economics =
    [
        ([20, 18, 16, 14, 12], [5, 4, 3, 2, 1], 5.124, 0.05),
        ([26, 21, 17, 14, 12], [11, 7, 4, 2, 1], 0.924, 0.02),
        ([24, 18, 16, 14, 12], [9, 4, 3, 2, 0], 2.324, 0.02),
        ([24, 22, 17, 13, 11], [9, 8, 4, 1, 0], 1.624, 0.02),
    ];

    private static double Late => double.PositiveInfinity;

    private static IEnumerable<int[]> Merges =>
        from lower in Enumerable.Range(1, 4)
        from upper in Enumerable.Range(0, lower)
        select Instances.Move(5, lower, upper);

    /// <summary>Capacities start from the hindsight choice, which <see cref="RunCapacity"/> holds against the paper's search.</summary>
    public static void Run(int size)
    {
        int[][] skews =
        [
            [0, 1, 2, 3, 4],
            .. Merges,
            .. Enumerable.Range(1, 4).Select(from => Instances.Move(5, from, -1)),
            [0, 0, 2, 2, 4],
            [0, 1, 3, 1, 3],
        ];
        var report = new Report();
        foreach (var periods in Horizons)
        {
            var instances = from start in Problems(periods) from homes in skews from scale in Scales select (start, homes, scale);
            foreach (var (start, homes, scale) in Report.Sample(instances, size))
            {
                var problem = (start with { Method = Greedy }).Choose(CapacityChoice.Hindsight, Paths).Skew(homes, scale);
                var (rcec, cec) = (Report.Timed(() => problem.By(Rcec)), Report.Timed(() => problem.By(Cec)));
                report.AddLoss(
                    $"{periods} periods, Rcec, % below hindsight",
                    rcec.Result.ExpectedProfit,
                    rcec.Result.Simulation.HindsightBound
                );
                report.AddLoss(
                    $"{periods} periods, MarginalValue, % below hindsight",
                    problem.By(MarginalValue).ExpectedProfit,
                    rcec.Result.Simulation.HindsightBound
                );
                report.Add("Rcec over Cec, profit", rcec.Result.ExpectedProfit / cec.Result.ExpectedProfit);
                report.Add("Rcec over Cec, time", rcec.Milliseconds / cec.Milliseconds);
            }
        }

        double[] nearOne = [0.9, 1, 1.1];
        foreach (
            var (start, homes, scale) in Report.Sample(
                from start in Problems(3)
                from homes in Merges
                from scale in nearOne
                select (start, homes, scale),
                4 * size
            )
        )
        {
            var problem = start.Choose(CapacityChoice.Hindsight, Paths).Skew(homes, scale);
            var profits = Enumerable
                .Range(0, 5)
                .Select(steps => (problem with { MaxUpgradeSteps = steps }).Solve().ExpectedProfit)
                .ToArray();
            for (var steps = 1; steps < profits.Length; steps++)
            {
                report.Add($"3 periods, % gained by step {steps}", 100 * (profits[steps] / profits[steps - 1] - 1));
            }
        }

        report.Print();
    }

    /// <summary>Without the 60-period instances, where a search under RCEC on this many paths is over the limit on work.</summary>
    public static void RunCapacity(int size)
    {
        var report = new Report();
        foreach (var start in Report.Sample(Horizons[..^1].SelectMany(Problems), size))
        {
            var problem = start with { Paths = 1_000 };
            var searched = problem.Choose(CapacityChoice.Search, 500);
            var best = searched.Solve().NetProfit;
            report.AddLoss("Hindsight capacity, % lost", problem.Choose(CapacityChoice.Hindsight, 500).Solve().NetProfit, best);
            report.AddLoss("Newsvendor capacity, % lost", problem.Choose(CapacityChoice.Newsvendor, 500).Solve().NetProfit, best);
            report.AddLoss("Greedy allocation, % lost", searched.By(Greedy).NetProfit, best);
        }

        report.Print();
    }

    private static IEnumerable<AllocationProblem> Problems(int periods) =>
        from pattern in Patterns
        from sign in Instances.CorrelationSigns
        from money in Economics
        let classes = money.Prices.Select(
            (price, index) =>
                new AllocationClass
                {
                    Price = price,
                    UsageCost = money.Usage[index],
                    GoodwillCost = (6 - 0.3 * index) / periods,
                    CapacityCost = money.Cost - money.CostStep * index,
                }
        )
        select Instances.Backlog(classes, Means(pattern, periods), sign, [0.3, 0.24, 0.18, 0.12]) with
        {
            Method = Rcec,
            Paths = Paths,
        };

    private static double[][] Means(double[] pattern, int periods)
    {
        var times = Enumerable.Range(0, periods).ToArray();
        return
        [
            .. times.Select(period =>
                pattern.Select(growth => 60 * Shape(growth, period) / times.Sum(time => Shape(growth, time))).ToArray()
            ),
        ];

        double Shape(double growth, int period) =>
            growth == 0 ? 1 - period % 2
            : growth == Late ? period % 2
            : 1 + (growth - 1) * period / (periods - 1);
    }
}
