namespace Headroom.Optimization.ClassAllocation;

/// <summary>A period's allocation while it is being made. The period counts from 0.</summary>
internal readonly record struct Position(int Period, int[] Units, int[] Waiting)
{
    public Position Copy() => new(Period, [.. Units], [.. Waiting]);

    public int Servable(int source, int @class) => Math.Min(Units[source], Waiting[@class]);

    public void Serve(int source, int @class, int count)
    {
        Units[source] -= count;
        Waiting[@class] -= count;
    }
}

/// <summary>What sets the methods apart: how many customers of one class to serve from one source. Rules hold no changing state.</summary>
internal abstract class RationingRule
{
    /// <summary>
    /// A class always takes its own units, takes a source only once the nearer ones are empty, and takes none that a better class
    /// was refused. The rule is then asked only about the upgrades that remain.
    /// </summary>
    public virtual bool IsSequential => true;

    /// <summary>Asked only where the source has a unit, the class has a customer, and the margins allow the pair.</summary>
    public abstract int Release(Position position, int source, int @class);

    /// <summary>Serves down to the protection level, which is the last unit worth keeping.</summary>
    protected static int ReleaseUnless(Func<int, bool> keeps, Position position, int source, int @class)
    {
        var (units, servable) = (position.Units[source], position.Servable(source, @class));
        var next = units - servable + 1;
        return keeps(next) ? units - Bisection.Last(next, units, keeps) : servable;
    }
}

internal sealed class GreedyRule : RationingRule
{
    public override int Release(Position position, int source, int @class) => position.Servable(source, @class);
}

internal sealed class NoUpgradeRule : RationingRule
{
    public override int Release(Position position, int source, int @class) => 0;
}
