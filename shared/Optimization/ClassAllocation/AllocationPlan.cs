namespace Headroom.Optimization.ClassAllocation;

public sealed record AllocationPlan
{
    /// <summary>The method used, never <see cref="AllocationMethod.Auto"/>.</summary>
    public required AllocationMethod Method { get; init; }

    /// <summary>Only for <see cref="AllocationMethod.Exact"/>.</summary>
    public OptimalStructure? Structure { get; init; }

    /// <summary>The opening stock, given or chosen. With replenishment it is the base stock.</summary>
    public required IReadOnlyList<int> Capacity { get; init; }

    /// <summary>Over one horizon, before capacity cost. Computed for the exact method, and simulated for the others.</summary>
    public required double ExpectedProfit { get; init; }

    /// <summary><see cref="ExpectedProfit"/> less the cost of the opening stock.</summary>
    public required double NetProfit { get; init; }

    /// <summary>With replenishment: the present value of all horizons, starting with no stock.</summary>
    public double? DiscountedProfit { get; init; }

    /// <summary>
    /// By period, then by class: of the units that the class may use, those kept from it however many ask, when the opening stock
    /// is whole and nobody else waits.
    /// </summary>
    public required IReadOnlyList<IReadOnlyList<int>> ProtectionLevels { get; init; }

    /// <summary>Only for <see cref="AllocationMethod.Bounds"/>.</summary>
    public ProtectionBounds? ProtectionBounds { get; init; }

    public required SimulatedHorizon Simulation { get; init; }
}

/// <summary>The optimal <see cref="AllocationPlan.ProtectionLevels"/> lie between these.</summary>
public sealed record ProtectionBounds(IReadOnlyList<IReadOnlyList<int>> Lower, IReadOnlyList<IReadOnlyList<int>> Upper);

/// <summary>Means over the simulated horizons. Money is before capacity cost.</summary>
/// <param name="StandardError">Of <paramref name="Profit"/>.</param>
/// <param name="HindsightBound">The profit, on the same customers, of a seller who knew them all in advance.</param>
/// <param name="Upgraded">By class: customers served with a better unit.</param>
/// <param name="Unserved">By class: customers who left, or still wait at the end.</param>
public sealed record SimulatedHorizon(
    int Paths,
    double Profit,
    double StandardError,
    double HindsightBound,
    IReadOnlyList<double> Upgraded,
    IReadOnlyList<double> Unserved
);
