namespace Headroom.Optimization.SupplierRationing;

/// <summary>Serve the highest class first, each while the total stock is above its level, taking units as the draws say.</summary>
public sealed record SupplyPlan
{
    /// <summary>Exact for this policy, from period 1 with nobody waiting.</summary>
    public required double ExpectedProfit { get; init; }

    public required bool ProvenOptimal { get; init; }

    /// <summary>Why the policy is proven optimal, or why it is not.</summary>
    public required string Optimality { get; init; }

    /// <summary>No policy of any kind earns more. Null where no bound is known.</summary>
    public double? UpperBound { get; init; }

    /// <summary>The order in which units are sold. Where units are added, a supplier may appear more than once.</summary>
    public required IReadOnlyList<SupplierDraw> Draws { get; init; }

    /// <summary>By period from 0 and class: the units kept back from that class. With regimes, these are the initial one's.</summary>
    public required IReadOnlyList<IReadOnlyList<int>> ProtectionLevels { get; init; }

    /// <summary>The same table for each regime. Null where demand is not modulated.</summary>
    public IReadOnlyList<IReadOnlyList<IReadOnlyList<int>>>? ProtectionLevelsByRegime { get; init; }

    /// <summary>The orders tried, the paper's first. Suppliers with no units are left out.</summary>
    public required IReadOnlyList<SupplierOrder> OrdersCompared { get; init; }

    /// <summary>Null where no seasons were simulated.</summary>
    public HeuristicResult? Heuristic { get; init; }
}

public sealed record SupplierDraw(int Supplier, int Units);

public sealed record SupplierOrder(IReadOnlyList<int> Suppliers, double ExpectedProfit);

/// <summary>The static policy that the deterministic linear program gives.</summary>
/// <param name="BookingLimits">For each class, the most that it is sold in the whole season.</param>
/// <param name="ExpectedProfit">The mean over the simulated seasons, after holding and waiting costs.</param>
public sealed record HeuristicResult(IReadOnlyList<int> BookingLimits, double ExpectedProfit, double StandardError, int Seasons);
