namespace Headroom.Optimization.ClassAllocation;

/// <summary>Climbs to the best neighbouring capacity until none is better.</summary>
/// <remarks>
/// A neighbour has more or less of one class, or trades one class for another: N² + N of them, where the papers try all 3ᴺ - 1.
/// </remarks>
internal static class CapacitySearch
{
    /// <summary>The stride doubles while a move keeps paying, so the rounds needed grow slowly with the capacity.</summary>
    private const int MaxRounds = 100;

    /// <summary>About how many capacities a search tries.</summary>
    public static int Trials(int classes) => 5 * classes * (classes + 1);

    public static int[] Climb(int[] start, Func<int[], double> profitAt, double tolerance, Pace pace)
    {
        var known = new Dictionary<string, double>();
        var moves = Moves(start.Length).ToArray();
        var best = start;
        for (var round = 0; round < MaxRounds; round++)
        {
            var (move, before) = (moves.MaxBy(move => Profit(Moved(best, move, 1)))!, best);
            for (var stride = 1; Profit(Moved(best, move, stride)) > Profit(best) + tolerance; stride *= 2)
            {
                best = Moved(best, move, stride);
            }

            if (best == before)
            {
                break;
            }
        }

        return best;

        double Profit(int[] capacity)
        {
            var key = string.Join(',', capacity);
            if (!known.TryGetValue(key, out var profit))
            {
                known[key] = profit = profitAt(capacity);
                pace.Report(known.Count / (known.Count + Trials(start.Length) / 2.0));
            }

            return profit;
        }
    }

    private static int[] Moved(int[] capacity, int[] move, int stride) =>
        [.. capacity.Zip(move, (units, change) => Math.Clamp(units + change * stride, 0, ProblemRules.MaxCapacity))];

    /// <summary>The index past the last class stands for none.</summary>
    private static IEnumerable<int[]> Moves(int classes) =>
        from more in Enumerable.Range(0, classes + 1)
        from less in Enumerable.Range(0, classes + 1)
        where more != less
        select Enumerable.Range(0, classes).Select(index => (index == more ? 1 : 0) - (index == less ? 1 : 0)).ToArray();
}
