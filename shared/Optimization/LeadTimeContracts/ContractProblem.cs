using static Headroom.Optimization.ModelInputException;

namespace Headroom.Optimization.LeadTimeContracts;

/// <summary>
/// A manufacturer promises each retailer a lead time, which settles who holds the safety stock, as in Zhang (2018), chapter 3.
/// </summary>
public sealed record ContractProblem
{
    internal const int MaxRetailers = 16;
    internal const int MaxProducts = 100;
    internal const int MaxPeriods = 365;

    /// <summary>Periods to make the intermediate product that all end products share.</summary>
    public required int CommonPeriods { get; init; }

    /// <summary>Periods to turn the intermediate product into one end product.</summary>
    public required int CustomPeriods { get; init; }

    public required Market Market { get; init; }

    /// <summary>The manufacturer is never late: its penalty is the cost of borrowing a unit that it lacks.</summary>
    public required StockCosts Manufacturer { get; init; }

    /// <summary>Each retailer bears these, times its <see cref="Retailer.CostScale"/>.</summary>
    public required StockCosts Retail { get; init; }

    /// <summary>In any order. The plan's lists keep it.</summary>
    public required IReadOnlyList<Retailer> Retailers { get; init; }

    internal int ProductionPeriods => CommonPeriods + CustomPeriods;

    /// <summary>With this much notice the manufacturer makes to order, so a longer lead time helps nobody.</summary>
    internal int FullLeadTime => ProductionPeriods + 1;

    /// <exception cref="ModelInputException">The problem breaks the model's assumptions, or is too large.</exception>
    public ContractPlan Solve(IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        Validate();
        return new ContractSolver(this).Solve(progress, cancellation);
    }

    private void Validate()
    {
        UnlessBetween(CommonPeriods, 0, MaxPeriods, "commonPeriods");
        UnlessBetween(CustomPeriods, 0, MaxPeriods, "customPeriods");
        Unless(
            ProductionPeriods <= MaxPeriods,
            "customPeriods",
            $"and commonPeriods may add up to {MaxPeriods}, but come to {ProductionPeriods}. Use longer periods."
        );
        Unless(Enum.IsDefined(Market), "market", $"must be centralized, different or same.");
        StockCosts.Validate(Manufacturer, "manufacturer");
        StockCosts.Validate(Retail, "retail");
        Unless(Retailers is { Count: > 0 }, "retailers", $"must list at least one retailer.");
        Unless(
            Retailers.Count <= MaxRetailers,
            "retailers",
            $"may list at most {MaxRetailers}, but has {Retailers.Count}. Plan those that share no stock apart, or merge some."
        );
        foreach (var (index, retailer) in Retailers.Index())
        {
            var field = $"retailers[{index}]";
            Unless(retailer is not null, field, $"cannot be null. Give its variances, or remove it.");
            retailer.Validate(field, first: Retailers[0], Market);
        }
    }
}

public enum Market
{
    /// <summary>One firm owns the whole chain. It minimises all inventory cost, and nobody pays anybody.</summary>
    Centralized,

    /// <summary>Each retailer sees only its own contract, and signs if its net cost is within its cap.</summary>
    Different,

    /// <summary>All retailers see one menu of contracts, and each picks the one that costs it least.</summary>
    Same,
}
