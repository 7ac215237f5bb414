using static Headroom.Optimization.ModelInputException;

namespace Headroom.Optimization.SupplierRationing;

/// <summary>
/// Serves the highest class first, each while the stock is above its level. Levels nest and depend on neither stock nor queues, so
/// asking again with nothing new serves nobody.
/// </summary>
/// <param name="levels">By regime, period from 0 and class.</param>
internal sealed class ProtectionPolicy(int suppliers, StockLine line, int[][][] levels) : IRationingPolicy
{
    public RationingDecision Decide(RationingState state)
    {
        Validate(state);
        var protection = levels[state.Regime][state.Period - 1];
        var stock = InOrderOfSale(state);
        var served = new List<Assignment>();
        for (var @class = protection.Length - 1; @class >= 0; @class--)
        {
            var count = Math.Clamp(stock.Count - protection[@class], 0, state.Waiting[@class]);
            var sources = Enumerable.Range(0, count).Select(_ => stock.Dequeue()).CountBy(supplier => supplier);
            served.AddRange(sources.Select(source => new Assignment(@class, source.Key, source.Value)));
        }

        return new(served, Array.ConvertAll(protection, level => Math.Min(level, stock.Count)));
    }

    /// <summary>The supplier of each unit in stock. What a supplier has sold is taken to be its first units in the line.</summary>
    private Queue<int> InOrderOfSale(RationingState state)
    {
        var sold = new int[suppliers];
        foreach (var unit in line.Units)
        {
            sold[unit.Supplier] += unit.From <= state.Period ? 1 : 0;
        }

        for (var supplier = 0; supplier < suppliers; supplier++)
        {
            UnlessBetween(state.Units[supplier], 0, sold[supplier], $"units[{supplier}]");
            sold[supplier] -= state.Units[supplier];
        }

        var stock = new Queue<int>();
        foreach (var unit in line.Units)
        {
            if (unit.From <= state.Period && sold[unit.Supplier]-- <= 0)
            {
                stock.Enqueue(unit.Supplier);
            }
        }

        return stock;
    }

    private void Validate(RationingState state)
    {
        Unless(state is not null, "state", $"is required.");
        UnlessBetween(state.Regime, 0, levels.Length - 1, "regime");
        UnlessBetween(state.Period, 1, levels[0].Length, "period");
        SupplyValidation.Count(state.Units, suppliers, suppliers, "units");
        var classes = levels[0][0].Length;
        SupplyValidation.Each(state.Waiting, classes, classes, "waiting", (count, field) => UnlessBetween(count, 0, int.MaxValue, field));
    }
}
