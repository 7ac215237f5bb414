using Headroom.Optimization;

namespace Headroom.Studies;

/// <summary>The CPU time to build a policy and ask it, on seeded problems.</summary>
internal static class SpeedStudy
{
    public static void Run(int size)
    {
        var (random, report) = (new Random(1), new Report());
        for (var run = 0; run < size; run++)
        {
            foreach (var classes in (int[])[5, 20])
            {
                var night = Problem(random, classes, 8, UnmetDemand.Lost, isNormal: run % 2 == 0);
                report.Add(
                    $"{classes} classes, 8 periods: ms for a policy and a request in each class in turn",
                    Time(night, OneEach(night))
                );
            }

            var season = Problem(random, 5, 60, UnmetDemand.Backlog, isNormal: false);
            RationingState[] busy =
            [
                new(1, [.. season.Classes.Select((item, index) => index < 3 ? item.Capacity!.Value : 0)], [1, 1, 1, 30, 30]),
            ];
            foreach (var method in (AllocationMethod[])[AllocationMethod.MarginalValue, AllocationMethod.Rcec, AllocationMethod.Cec])
            {
                report.Add($"5 classes, 60 periods, {method}: ms for a policy and a decision", Time(season with { Method = method }, busy));
            }
        }

        report.Print();
    }

    private static double Time(AllocationProblem problem, RationingState[] states) =>
        Report.Timed(() => Array.ConvertAll(states, problem.Policy().Decide)).Milliseconds;

    private static RationingState[] OneEach(AllocationProblem problem)
    {
        int[] units = [.. problem.Classes.Select(item => item.Capacity!.Value)];
        return [.. units.Select((_, asking) => new RationingState(1, units, [.. units.Select((_, index) => index == asking ? 1 : 0)]))];
    }

    /// <summary>About 500 units, and demand from 30% to 150% of them.</summary>
    private static AllocationProblem Problem(Random random, int classes, int periods, UnmetDemand unmet, bool isNormal)
    {
        var load = 0.3 + 1.2 * random.NextDouble();
        var capacity = Enumerable.Range(0, classes).Select(_ => random.Next(1_000 / classes)).ToArray();
        var goodwill = unmet == UnmetDemand.Backlog ? 0.5 : 0;
        return new AllocationProblem
        {
            Classes =
            [
                .. capacity.Select(
                    (units, index) =>
                        new AllocationClass
                        {
                            Capacity = units,
                            Price = 300 - 10 * index,
                            GoodwillCost = goodwill,
                        }
                ),
            ],
            Demand =
            [
                .. Enumerable
                    .Range(0, periods)
                    .Select(_ => capacity.Select(units => Demand(2 * random.NextDouble() * load * units / periods)).ToArray()),
            ],
            UnmetDemand = unmet,
            Method = AllocationMethod.MarginalValue,
        };

        ClassDemand Demand(double mean) => isNormal ? new() { Normal = new(mean, Math.Sqrt(2 * mean)) } : new() { Poisson = mean };
    }
}
