namespace Headroom.Optimization.ClassAllocation;

/// <summary>
/// Shumsky and Zhang's proposition 7. A protection limit falls as better stock rises, so solving a few neighbouring classes exactly,
/// with no stock above them and then with endless stock, bounds it from both sides.
/// </summary>
internal sealed class BoundsRule(BoundsRule.Side lower, BoundsRule.Side upper) : RationingRule
{
    public Side Lower => lower;

    public Side Upper => upper;

    public static BoundsRule Build(Margins margins, int[] capacity, DemandModel demand, int depth, Pace pace)
    {
        var windows = Windows(margins, capacity, depth).ToArray();
        var (lower, upper) = (new ExactRule[windows.Length], new ExactRule[windows.Length]);
        foreach (var (source, (classes, part, stock)) in windows.Index())
        {
            ExactRule Solve(Margins money) => new(money, stock, period => demand.Factors(period, classes), pace.Silent);

            // With endless stock above, the window's best class is always served: its own unit saves only the dearer unit's cost.
            var top = classes.Start.Value;
            upper[source] = Solve(part);
            lower[source] =
                top == 0
                    ? upper[source]
                    : Solve(part with { LastWorth = [Math.Min(part.LastWorth[0], margins.Cost[top - 1]), .. part.LastWorth[1..]] });
            pace.Report((source + 1.0) / windows.Length);
        }

        Range[] ranges = [.. windows.Select(window => window.Classes)];
        return new BoundsRule(new Side(ranges, lower), new Side(ranges, upper));
    }

    /// <summary>For each source: the tracked classes above it, itself, and the class below, whose units have run out.</summary>
    public static IEnumerable<(Range Classes, Margins Margins, int[] Capacity)> Windows(Margins margins, int[] capacity, int depth) =>
        from source in Enumerable.Range(0, margins.Classes - 1)
        let classes = Math.Max(0, source - depth)..(source + 2)
        let part = margins with
        {
            LastWorth = margins.LastWorth[classes],
            Decay = margins.Decay[classes],
            Cost = margins.Cost[classes],
        }
        select (classes, part, (int[])[.. capacity[classes][..^1], 0]);

    public override int Release(Position position, int source, int @class)
    {
        // The midpoint is of the limits, so it must not depend on how many happen to wait.
        var crowded = position.Copy();
        crowded.Waiting[@class] = position.Units[source];
        return Math.Min(position.Waiting[@class], (lower.Release(crowded, source, @class) + upper.Release(crowded, source, @class)) / 2);
    }

    /// <summary>The policy that protects at one of the two bounds.</summary>
    internal sealed class Side(Range[] windows, ExactRule[] rules) : RationingRule
    {
        public override int Release(Position position, int source, int @class)
        {
            var units = position.Units[windows[source]];
            var waiting = new int[units.Length];
            waiting[^1] = position.Waiting[@class];
            return @class == source + 1
                ? rules[source].Release(new(position.Period, units, waiting), units.Length - 2, units.Length - 1)
                : 0;
        }
    }
}
