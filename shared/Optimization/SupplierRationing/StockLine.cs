namespace Headroom.Optimization.SupplierRationing;

/// <param name="From">The first period in which it is in stock.</param>
internal readonly record struct StockUnit(int Supplier, int From, double UsageCost, double HoldingCost, double Quality)
{
    /// <summary>What selling it costs within the period, since that saves one period's holding.</summary>
    public double MarginalCost => UsageCost - HoldingCost;
}

/// <summary>
/// Every unit of the season, in the order of sale. With that order fixed, the number of units left says which they are, and the
/// stock is one number instead of one for each supplier.
/// </summary>
internal sealed class StockLine(StockUnit[] units)
{
    public ReadOnlySpan<StockUnit> Units => units;

    /// <summary>The recursion charges holding from period 1. This is the part of it that falls before a unit's delivery.</summary>
    public double HoldingBeforeDelivery { get; private init; } = units.Sum(unit => unit.HoldingCost * (unit.From - 1));

    /// <summary>
    /// Whether no other order can earn more. Selling the earlier of two units first is then possible, and no dearer whether the
    /// other sells later (holding cost) or never (marginal cost). The paper's lemma 1 asks only the last. Between products the
    /// customers choose.
    /// </summary>
    public bool IsSafe => units.Zip(units.Skip(1), MayPrecede).All(safe => safe);

    /// <summary>The order in which units would go if each period sold its quota from the first supplier with stock.</summary>
    public static StockLine Of(SupplyProblem problem, int[] order, Func<int, double> quota)
    {
        var deliveries = order.SelectMany(index => UnitsOf(problem.Suppliers[index], index)).Index().ToLookup(ranked => ranked.Item.From);
        var stock = new PriorityQueue<StockUnit, int>();
        var line = new List<StockUnit>();
        var due = 0.0;
        for (var period = 1; period <= problem.Periods; period++)
        {
            stock.EnqueueRange(deliveries[period].Select(ranked => (ranked.Item, ranked.Index)));
            due += period < problem.Periods ? quota(period) : double.PositiveInfinity;
            while (line.Count + 1 <= due && stock.TryDequeue(out var unit, out _))
            {
                line.Add(unit);
            }
        }

        return new([.. line]);
    }

    /// <summary>
    /// A safe line that is at least as good as any order of the real units: its first units have the earliest deliveries, the
    /// lowest marginal costs and the highest holding costs, whichever suppliers those belong to.
    /// </summary>
    public StockLine Idealized()
    {
        var (deliveries, marginal, holding) = (By(unit => unit.From), By(unit => unit.MarginalCost), By(unit => -unit.HoldingCost));
        var ideal = deliveries.Select(
            (unit, place) =>
                unit with
                {
                    UsageCost = marginal[place].MarginalCost + holding[place].HoldingCost,
                    HoldingCost = holding[place].HoldingCost,
                }
        );
        return new([.. ideal]) { HoldingBeforeDelivery = HoldingBeforeDelivery };

        StockUnit[] By(Func<StockUnit, double> key) => [.. units.OrderByDescending(unit => unit.Quality).ThenBy(key)];
    }

    /// <summary>
    /// For each period from 1, the units still to be delivered, and those that cannot be sold: the same, and all behind them.
    /// </summary>
    public (int Undelivered, int Blocked)[] Unavailable(int periods)
    {
        var table = new (int Undelivered, int Blocked)[periods + 1];
        foreach (var (place, unit) in units.Index())
        {
            ref var before = ref table[unit.From - 1];
            before = (before.Undelivered + 1, Math.Max(before.Blocked, units.Length - place));
        }

        for (var period = periods - 1; period >= 1; period--)
        {
            var (now, next) = (table[period], table[period + 1]);
            table[period] = (now.Undelivered + next.Undelivered, Math.Max(now.Blocked, next.Blocked));
        }

        return table;
    }

    public List<SupplierDraw> Draws()
    {
        var draws = new List<SupplierDraw>();
        foreach (var unit in units)
        {
            if (draws is [.., var last] && last.Supplier == unit.Supplier)
            {
                draws[^1] = last with { Units = last.Units + 1 };
            }
            else
            {
                draws.Add(new(unit.Supplier, 1));
            }
        }

        return draws;
    }

    private static IEnumerable<StockUnit> UnitsOf(Supplier supplier, int index) =>
        supplier
            .Deliveries()
            .OrderBy(delivery => delivery.Period)
            .SelectMany(delivery =>
                Enumerable.Repeat(
                    new StockUnit(index, delivery.Period, supplier.UsageCost, supplier.HoldingCost, supplier.Quality),
                    delivery.Units
                )
            );

    private static bool MayPrecede(StockUnit first, StockUnit second) =>
        first.Quality > second.Quality
        || (
            first.From <= second.From
            && first.HoldingCost >= second.HoldingCost
            && first.MarginalCost <= second.MarginalCost + (1e-12 * (first.UsageCost + first.HoldingCost))
        );
}
