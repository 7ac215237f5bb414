namespace Headroom.Optimization.ClassAllocation;

/// <summary>
/// The best allocation when all demand is known. It is a transportation problem, but each gain is a customer's worth less a unit's
/// cost, so it needs no linear program: take customers by falling worth, and charge each the nearest free unit.
/// </summary>
internal sealed class Hindsight(Margins margins)
{
    private readonly (int Period, int Class)[] byWorth =
    [
        .. from period in Enumerable.Range(0, margins.Periods)
        from @class in Enumerable.Range(0, margins.Classes)
        orderby margins.Worth(period, @class) descending
        select (period, @class),
    ];

    /// <summary>Returns the gain.</summary>
    /// <param name="customers">By period and then by class. Those who are served are taken out.</param>
    public double Allocate(int[] units, Span<double> customers)
    {
        Span<double> free = stackalloc double[units.Length];
        for (var source = 0; source < free.Length; source++)
        {
            free[source] = units[source];
        }

        // A unit beyond the step limit can still be used, by moving others up. Hall's condition allows that while, for each a,
        // slack[a] = customers served in classes up to a + Steps - units used in classes up to a, stays at or above zero.
        Span<double> slack = stackalloc double[units.Length];
        var total = 0.0;
        foreach (var (period, @class) in byWorth)
        {
            ref var waiting = ref customers[period * units.Length + @class];
            var farthest = margins.Farthest(@class);
            for (var source = @class; source >= 0 && waiting > 0 && margins.Gain(period, source, @class) >= -margins.Tolerance; source--)
            {
                var count = Math.Min(waiting, free[source]);
                if (count <= 0)
                {
                    continue;
                }

                var between = slack[Math.Min(source, farthest)..Math.Max(source, farthest)];
                for (var index = 0; source < farthest && index < between.Length; index++)
                {
                    count = Math.Min(count, between[index]);
                }

                foreach (ref var spare in between)
                {
                    spare += source < farthest ? -count : count;
                }

                total += count * margins.Gain(period, source, @class);
                free[source] -= count;
                waiting -= count;
            }
        }

        return total;
    }
}
