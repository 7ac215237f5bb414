using MathNet.Numerics.Distributions;

namespace Headroom.Optimization.ClassAllocation;

/// <summary>
/// Keeps a unit while its expected later use beats the upgrade. With demand known, one more unit of class i gains
/// ∫ [it is needed among customers worth over θ and units that cost under θ] dθ, from its own cost up. It is needed when the demand
/// that can reach it outruns the stock and what better classes have to spare. Normal approximations give the chance of that.
/// </summary>
internal sealed class MarginalValueRule(Margins margins, DemandMoments demand) : RationingRule
{
    public override int Release(Position position, int source, int @class)
    {
        var (now, last, released) = (position.Period, margins.Periods - 1, position.Servable(source, @class));
        if (now == last)
        {
            return released;
        }

        Span<Surplus> spare = stackalloc Surplus[source + 1];
        Span<Band> bands = stackalloc Band[margins.Classes + 1];
        FindSpare(position, source, spare);

        // A customer who waits can still have the unit later, so try holding it for 1, 2, 4… periods, and to the end.
        for (var hold = margins.Backlog ? 1 : last - now; released > 0; hold *= 2)
        {
            var until = Math.Min(now + hold, last);
            var fallback = Math.Max(margins.Cost[source], margins.Backlog ? margins.Worth(until, @class) : double.MinValue);
            var count = FindBands(position, source, @class, until, fallback, spare, bands);
            released = Release(bands[..count], margins.Worth(now, @class) - fallback + margins.Tolerance, position.Units[source], released);
            if (until == last)
            {
                break;
            }
        }

        return released;
    }

    /// <summary>How many of the units, up to a limit, are each worth no more than the offer.</summary>
    private static int Release(ReadOnlySpan<Band> bands, double offer, int units, int most)
    {
        if (ValueOf(units - most + 1, bands) <= offer)
        {
            return most;
        }

        var copy = bands.ToArray();
        return Bisection.Last(0, most - 1, count => ValueOf(units - count + 1, copy) <= offer);
    }

    private static double ValueOf(int unit, ReadOnlySpan<Band> bands)
    {
        var (value, score, chance) = (0.0, -Surplus.Certain, 0.0);
        foreach (var band in bands)
        {
            // A unit that the better customers need is still needed once lesser ones are counted, so the chance never falls.
            var next = (band.Need - unit + 0.5) / band.Spread;
            if (next > score)
            {
                (score, chance) = (next, next > Surplus.Certain ? 1 : Normal.CDF(0, 1, next));
            }

            value += band.Width * chance;
        }

        return value;
    }

    /// <summary>spare[a] is what the classes from a to just above the source will not need by the end.</summary>
    private void FindSpare(Position position, int source, Span<Surplus> spare)
    {
        var stock = 0.0;
        for (var top = source - 1; top >= margins.Farthest(source); top--)
        {
            stock += position.Units[top] - (margins.Backlog ? position.Waiting[top] : 0);
            var (mean, variance) = demand.Sum(position.Period + 1, margins.Periods - 1, top, source - 1);
            spare[top] = spare[top + 1].Or(stock - mean, variance);
        }
    }

    /// <summary>Lowers θ to the fallback. A band ends where another class comes to count, or a better source becomes too dear.</summary>
    private int FindBands(Position position, int source, int @class, int until, double fallback, Span<Surplus> spare, Span<Band> bands)
    {
        var (top, lowest, last) = (margins.Farthest(source), source, Math.Min(source + margins.Steps, margins.Classes - 1));
        var (level, stockBelow, count) = (margins.Worth(until, source), 0.0, 0);
        while (level > fallback)
        {
            var nextWorth = lowest < last ? margins.Worth(until, lowest + 1) : fallback;
            var nextCost = top < source ? margins.Cost[top] : fallback;
            var next = Math.Max(fallback, Math.Max(nextWorth, nextCost));
            if (next < level)
            {
                var (mean, variance) = demand.Sum(position.Period + 1, until, source, lowest);
                var spread = Math.Sqrt(variance + spare[top].Variance + 1e-12);
                bands[count++] = new Band(level - next, mean - stockBelow - spare[top].Mean, spread);
                level = next;
            }

            if (nextCost >= nextWorth)
            {
                top++;
            }
            else if (++lowest > @class && lowest <= last)
            {
                stockBelow += Math.Max(0, position.Units[lowest] - position.Waiting[lowest]);
            }
        }

        return count;
    }

    /// <summary>A stretch of θ, and the mean and standard deviation of the source's units that are needed there.</summary>
    private readonly record struct Band(double Width, double Need, double Spread);
}
