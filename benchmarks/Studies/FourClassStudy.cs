using static Headroom.Optimization.ClassAllocation.AllocationMethod;

namespace Headroom.Studies;

/// <summary>Yu, Chen and Zhang (2015), table 1 and appendix D.1: four classes and three periods, against the optimum.</summary>
internal static class FourClassStudy
{
    /// <summary>Mean demand, a digit for each class and a word for each period.</summary>
    private static readonly string[] Patterns =
    [
        "2466 4444 6422",
        "2464 4443 6422",
        "4444 4444 4444",
        "2266 4444 6622",
        "2264 4343 6422",
        "2246 4444 6642",
        "2246 4344 6442",
        "2244 4444 6644",
        "2244 4344 6444",
        "4040 0404 4040",
        "6020 0602 6020",
        "0404 4040 0404",
        "0602 6020 0602",
    ];

    /// <summary>Each margin matrix is fixed by its diagonal and its last column.</summary>
    private static readonly (double[] Own, double[] Last)[] Matrices =
    [
        ([16, 15, 14, 13], [10, 11, 12, 13]),
        ([16, 15, 14, 13], [4, 8, 11, 13]),
        ([16, 15, 14, 13], [3, 4, 12, 13]),
        ([16, 16, 16, 16], [3, 9, 10, 16]),
    ];

    private static readonly int[][] Homes =
    [
        [0, 1, 2, 3],
        [0, 0, 2, 3],
        [0, 1, 1, 3],
        [0, 1, 2, 2],
        [0, -1, 2, 3],
        [0, 1, -1, 3],
        [0, 1, 2, -1],
        [0, 0, 2, 2],
        [0, 1, 0, 1],
    ];

    private static readonly double[] Scales = [0.75, 1, 1.25];

    public static void Run(int size) => Compare(size, UnmetDemand.Backlog);

    /// <summary>The same instances with lost sales, which neither paper studies, and which the live platform solves.</summary>
    public static void RunLostSales(int size) => Compare(size, UnmetDemand.Lost);

    private static void Compare(int size, UnmetDemand unmet)
    {
        var instances =
            from pattern in Patterns
            from sign in Instances.CorrelationSigns
            from matrix in Matrices
            from homes in Homes
            from scale in Scales
            select (Base: Problem(pattern, sign, matrix.Own, matrix.Last), homes, scale);
        var report = new Report();
        foreach (var (start, homes, scale) in Report.Sample(instances, size))
        {
            var problem = start.Choose(CapacityChoice.Search, 300).Skew(homes, scale) with { UnmetDemand = unmet };
            var exact = problem.By(Exact);
            foreach (var method in (AllocationMethod[])[MarginalValue, Rcec, Cec, Greedy, NoUpgrade])
            {
                var plan = problem.By(method);
                report.AddLoss($"{method}, % lost before capacity cost", plan.Simulation.Profit, exact.Simulation.Profit);
                report.AddLoss($"{method}, % lost after it", plan.Net(), exact.Net());
            }
        }

        report.Print();
    }

    private static AllocationProblem Problem(string pattern, int sign, double[] own, double[] last)
    {
        var classes = own.Select(
            (margin, index) =>
            {
                var (usage, goodwill) = (last[^1] - last[index], 1 - 0.1 * index);
                return new AllocationClass
                {
                    Price = margin + usage - goodwill,
                    UsageCost = usage,
                    GoodwillCost = goodwill,
                    CapacityCost = 0.3 * margin,
                };
            }
        );
        double[][] means = [.. pattern.Split(' ').Select(period => period.Select(char.GetNumericValue).ToArray())];
        return Instances.Backlog(classes, means, sign, [0.3, 0.15, 0.075]) with { Method = Rcec };
    }
}
