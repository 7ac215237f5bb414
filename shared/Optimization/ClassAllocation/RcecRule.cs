namespace Headroom.Optimization.ClassAllocation;

/// <summary>Yu, Chen and Zhang's refined certainty equivalence: the future is mean demand, served greedily.</summary>
internal sealed class RcecRule(Margins margins, DemandMoments demand) : RationingRule
{
    // Keep the p-th unit while Θ(p units, p waiting) - Θ(p - 1 units, p - 1 waiting) exceeds the upgrade's gain: their equation 15.
    public override int Release(Position position, int source, int @class)
    {
        var gain = margins.Gain(position.Period, source, @class) + margins.Tolerance;
        return ReleaseUnless(
            kept => GreedyGain(position, source, @class, kept) - GreedyGain(position, source, @class, kept - 1) > gain,
            position,
            source,
            @class
        );
    }

    private double GreedyGain(Position position, int keptSource, int keptFrom, int kept)
    {
        Span<double> net = stackalloc double[margins.Classes];
        for (var index = 0; index < net.Length; index++)
        {
            net[index] = position.Units[index] - position.Waiting[index];
        }

        (net[keptSource], net[keptFrom]) = (kept, -kept);
        var total = 0.0;
        for (var period = position.Period + 1; period < margins.Periods; period++)
        {
            for (var @class = 0; @class < net.Length; @class++)
            {
                var (units, arriving) = (Math.Max(0, net[@class]), demand.Mean(period, @class));
                total += Math.Min(units, arriving) * margins.Gain(period, @class, @class);
                net[@class] = (margins.Backlog ? net[@class] : units) - arriving;
                for (var source = @class - 1; source >= 0 && net[@class] < 0 && margins.Allows(period, source, @class); source--)
                {
                    var count = Math.Clamp(net[source], 0, -net[@class]);
                    total += count * margins.Gain(period, source, @class);
                    net[source] -= count;
                    net[@class] += count;
                }
            }
        }

        return total;
    }
}
