using static Headroom.Optimization.ModelInputException;

namespace Headroom.Optimization.LeadTimeContracts;

/// <summary>A buyer whose demand is normal, and independent between products, periods and retailers.</summary>
public sealed record Retailer
{
    private const int MaxNameLength = 200;
    private const double MaxAmount = 1e12;

    /// <summary>A label that the plan repeats.</summary>
    public string? Name { get; init; }

    /// <summary>Multiplies both of <see cref="ContractProblem.Retail"/>'s costs.</summary>
    public double CostScale { get; init; } = 1;

    /// <summary>The most it will bear a period: inventory cost less the payment it gets. A centralized chain needs none.</summary>
    public double? CostCap { get; init; }

    /// <summary>Of one period's demand, by product. Every retailer lists the same products in the same order.</summary>
    public required IReadOnlyList<double> Variances { get; init; }

    /// <summary>Of one period's demand, by product. Only base stocks depend on them.</summary>
    public IReadOnlyList<double>? Means { get; init; }

    /// <summary>θ = c·Σσ. At lead time s its inventory costs α·θ·√(s + 1), so this alone says how much it minds waiting.</summary>
    internal double Exposure => CostScale * Variances.Sum(Math.Sqrt);

    /// <param name="first">The problem's first retailer, which the others must match.</param>
    internal void Validate(string field, Retailer first, Market market)
    {
        Unless(Name is not { Length: > MaxNameLength }, $"{field}.name", $"may have at most {MaxNameLength} characters.");
        StockCosts.ValidateCost(CostScale, $"{field}.costScale");
        ValidateDemand(field, first);
        ValidateCap($"{field}.costCap", first, market);
    }

    private void ValidateDemand(string field, Retailer first)
    {
        var variances = $"{field}.variances";
        Unless(Variances is { Count: > 0 }, variances, $"must have a number for each product.");
        Unless(
            Variances.Count <= ContractProblem.MaxProducts,
            variances,
            $"may list at most {ContractProblem.MaxProducts} products, but has {Variances.Count}. Merge the smallest."
        );
        ValidateByProduct(Variances, first.Variances.Count, variances);
        Unless(Variances.Any(variance => variance > 0), variances, $"are all 0, so any lead time is as good. Leave this retailer out.");
        if (Means is not null)
        {
            ValidateByProduct(Means, Variances.Count, $"{field}.means");
        }
    }

    private static void ValidateByProduct(IReadOnlyList<double> amounts, int products, string field)
    {
        Unless(
            amounts.Count == products,
            field,
            $"must list {products} products as retailers[0].variances does, but has {amounts.Count}. Give 0 for one that is not sold."
        );
        foreach (var (product, amount) in amounts.Index())
        {
            UnlessBetween(amount, 0, MaxAmount, $"{field}[{product}]");
        }
    }

    private void ValidateCap(string field, Retailer first, Market market)
    {
        if (CostCap is not { } cap)
        {
            Unless(market is Market.Centralized, field, $"is needed to set a payment. Give the most this retailer will bear a period.");
            return;
        }

        UnlessBetween(cap, 0, MaxAmount, field);
        Unless(
            market is not Market.Same || cap == first.CostCap,
            field,
            $"is {cap}, but one market has one cap and retailers[0] has {first.CostCap}. Make them equal, or set market to different."
        );
    }
}
