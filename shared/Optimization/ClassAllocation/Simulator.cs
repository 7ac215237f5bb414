using MathNet.Numerics.Statistics;

namespace Headroom.Optimization.ClassAllocation;

/// <summary>Plays policies on one fixed sample of demand, so that their differences are not noise.</summary>
internal sealed class Simulator(AllocationProblem problem, Margins margins, int[][] paths)
{
    private readonly Hindsight hindsight = new(margins);

    /// <summary>What a path's customers would cost if none were served.</summary>
    private readonly double[] neglect = Array.ConvertAll(paths, path =>
        path.Select((count, index) => count * NeglectOf(problem, margins, index / margins.Classes, index % margins.Classes)).Sum()
    );

    /// <summary>Turns a gain in the sense of <see cref="Margins"/> into profit, on mean demand.</summary>
    public static double ProfitOf(double gain, int[] capacity, AllocationProblem problem, Margins margins, DemandModel demand) =>
        gain
        + SalvageOf(problem, capacity)
        - Enumerable
            .Range(0, margins.Periods)
            .Sum(period => demand.Means(period).Select((mean, @class) => mean * NeglectOf(problem, margins, period, @class)).Sum());

    public SimulatedHorizon Run(AllocationPolicy policy, Pace pace)
    {
        var (upgraded, unserved) = (new double[margins.Classes], new double[margins.Classes]);
        var profits = Profits(policy, upgraded, unserved, pace);
        return new SimulatedHorizon(
            paths.Length,
            profits.Mean(),
            profits.StandardDeviation() / Math.Sqrt(paths.Length),
            HindsightProfit(policy.Capacity, pace.Cancellation),
            Array.ConvertAll(upgraded, count => count / paths.Length),
            Array.ConvertAll(unserved, count => count / paths.Length)
        );
    }

    public double Profit(AllocationPolicy policy, Pace pace) =>
        Profits(policy, new double[margins.Classes], new double[margins.Classes], pace).Mean();

    public double HindsightProfit(int[] capacity, CancellationToken cancellation)
    {
        var (customers, gain) = (new double[paths[0].Length], 0.0);
        foreach (var path in paths)
        {
            cancellation.ThrowIfCancellationRequested();
            Array.Copy(path, customers, path.Length);
            gain += hindsight.Allocate(capacity, customers);
        }

        return gain / paths.Length + SalvageOf(problem, capacity) - neglect.Average();
    }

    /// <summary>What a class's n-th unit adds to profit if it can serve only the class's own n-th customer.</summary>
    public double ValueAlone(int @class, int unit)
    {
        var gain = 0.0;
        foreach (var path in paths)
        {
            for (var (period, arrived) = (0, 0); period < margins.Periods && arrived < unit; period++)
            {
                arrived += path[period * margins.Classes + @class];
                gain += arrived >= unit ? margins.Gain(period, @class, @class) : 0;
            }
        }

        return gain / paths.Length + Margins.Salvage(problem, problem.Classes[@class]);
    }

    private static double NeglectOf(AllocationProblem problem, Margins margins, int period, int @class) =>
        margins.Worth(period, @class) - problem.Classes[@class].Price;

    private static double SalvageOf(AllocationProblem problem, int[] capacity) =>
        problem.Classes.Zip(capacity, (item, units) => units * Margins.Salvage(problem, item)).Sum();

    private double[] Profits(AllocationPolicy policy, double[] upgraded, double[] unserved, Pace pace)
    {
        var (profits, served, salvage) = (new double[paths.Length], new List<Assignment>(), SalvageOf(problem, policy.Capacity));
        foreach (var (index, path) in paths.Index())
        {
            var position = new Position(0, [.. policy.Capacity], new int[margins.Classes]);
            profits[index] = salvage - neglect[index];
            for (var period = 0; period < margins.Periods; period++)
            {
                pace.Cancellation.ThrowIfCancellationRequested();
                for (var @class = 0; @class < margins.Classes; @class++)
                {
                    var arriving = path[period * margins.Classes + @class];
                    position.Waiting[@class] = arriving + (margins.Backlog ? position.Waiting[@class] : 0);
                    unserved[@class] += arriving;
                }

                served.Clear();
                policy.Allocate(position with { Period = period }, served);
                foreach (var (@class, source, count) in served)
                {
                    profits[index] += count * margins.Gain(period, source, @class);
                    upgraded[@class] += source < @class ? count : 0;
                    unserved[@class] -= count;
                }
            }

            if (index % (paths.Length / 50 + 1) == 0)
            {
                pace.Report((double)index / paths.Length);
            }
        }

        return profits;
    }
}
