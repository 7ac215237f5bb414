using static Headroom.Optimization.ModelInputException;

namespace Headroom.Optimization.SupplierRationing;

public sealed record Supplier
{
    public string? Name { get; init; }

    /// <summary>Units in stock before the first period, and before any addition.</summary>
    public required int Capacity { get; init; }

    /// <summary>Paid for each unit sold.</summary>
    public double UsageCost { get; init; }

    /// <summary>Paid for each unit in stock at the end of each period.</summary>
    public double HoldingCost { get; init; }

    public IReadOnlyList<CapacityAddition>? Additions { get; init; }

    /// <summary>
    /// Suppliers of different quality sell different products. Every price is multiplied by it, and customers take the best
    /// product in stock.
    /// </summary>
    public double Quality { get; init; } = 1;

    /// <summary>The units that join the stock at the start of a period, counted from 1. They do not include the capacity.</summary>
    public int UnitsAddedIn(int period) => Additions?.Where(addition => addition.Period == period).Sum(addition => addition.Units) ?? 0;

    /// <summary>Every delivery, the capacity included.</summary>
    internal IEnumerable<CapacityAddition> Deliveries() => (Additions ?? []).Prepend(new(1, Capacity));

    internal void Validate(string field, int periods)
    {
        UnlessBetween(Capacity, 0, SupplyLimits.Units, $"{field}.capacity");
        UnlessBetween(UsageCost, 0, SupplyLimits.Amount, $"{field}.usageCost");
        UnlessBetween(HoldingCost, 0, SupplyLimits.Amount, $"{field}.holdingCost");
        UnlessBetween(Quality, 0.001, 1_000, $"{field}.quality");
        SupplyValidation.Each(Additions ?? [], 0, SupplyLimits.Additions, $"{field}.additions", (addition, name) =>
        {
            UnlessBetween(addition.Period, 1, periods, $"{name}.period");
            UnlessBetween(addition.Units, 0, SupplyLimits.Units, $"{name}.units");
        });
    }
}

/// <param name="Period">Counted from 1. The units can be sold in this period.</param>
public sealed record CapacityAddition(int Period, int Units);
