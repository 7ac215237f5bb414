using static Headroom.Optimization.ModelInputException;

namespace Headroom.Optimization.UpgradePricing;

/// <summary>Whole numbers from <paramref name="From"/> to <paramref name="To"/>, both included.</summary>
public sealed record WholeRange(int From, int To, int Step = 1)
{
    internal IEnumerable<int> Values(string field)
    {
        UnlessBetween(From, 0, UpgradeProblem.MaxCapacity, $"{field}.from");
        UnlessBetween(To, From, UpgradeProblem.MaxCapacity, $"{field}.to");
        UnlessBetween(Step, 1, UpgradeProblem.MaxCapacity, $"{field}.step");
        return Enumerable.Sequence(From, To, Step);
    }
}

/// <summary>Trigger levels and link caps to try. A range that is left out covers every possible value.</summary>
public sealed record LinkChoices
{
    public WholeRange? TriggerLevel { get; init; }

    public WholeRange? Max { get; init; }

    /// <summary>Only pairs with enough purchasers to hold the links: at the trigger level, capacity less that level have bought.</summary>
    internal IEnumerable<UpgradeLinks> Options(UpgradeLinks links, int regularUnits) =>
        from level in (TriggerLevel ?? new WholeRange(0, regularUnits)).Values("search.links.triggerLevel")
        from cap in (Max ?? new WholeRange(0, regularUnits)).Values("search.links.max")
        where level + cap <= regularUnits
        select links with
        {
            TriggerLevel = level,
            Max = cap,
        };
}

public sealed record ProductChoices
{
    private const int MaxPrices = 100;

    public IReadOnlyList<PriceChoice>? Prices { get; init; }

    public WholeRange? Capacity { get; init; }

    /// <summary>What each unit of capacity costs for the season.</summary>
    public double UnitCost { get; init; }

    internal List<Product> Options(Product product, string field)
    {
        UnlessBetween(UnitCost, 0, 1e12, $"{field}.unitCost");
        Unless(
            Prices is null || (Prices.Count <= MaxPrices && Prices.All(choice => choice is not null)),
            $"{field}.prices",
            $"may hold at most {MaxPrices} choices, each with a price and a demand."
        );
        return
        [
            .. from choice in Prices ?? [new PriceChoice(product.Price, product.Demand)]
            from capacity in Capacity?.Values($"{field}.capacity") ?? [product.Capacity]
            select product with
            {
                Price = choice.Price,
                Demand = choice.Demand,
                Capacity = capacity,
            },
        ];
    }
}

/// <summary>A price with the demand expected at it; without that, the highest price would always win.</summary>
public sealed record PriceChoice(double Price, double Demand);
