namespace Headroom.Optimization.ClassAllocation;

/// <summary>Certainty equivalence: serve as many as the best allocation would if later demand were its mean, to the nearest customer.</summary>
internal sealed class CecRule(Margins margins, DemandMoments demand) : RationingRule
{
    private readonly Hindsight hindsight = new(margins);

    public override int Release(Position position, int source, int @class)
    {
        var (now, classes) = (position.Period, margins.Classes);
        var customers = new double[margins.Periods * classes];
        for (var index = now * classes; index < customers.Length; index++)
        {
            var (period, arriving) = Math.DivRem(index, classes);
            customers[index] = period == now ? position.Waiting[arriving] : demand.Mean(period, arriving);
        }

        hindsight.Allocate(position.Units, customers);
        var served = position.Waiting[@class] - customers[now * classes + @class];
        return Math.Min(position.Units[source], (int)(served + 0.5));
    }
}
