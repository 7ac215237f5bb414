using Headroom.Optimization;
using Headroom.Optimization.SupplierRationing;

namespace Headroom.Unit.Tests.SupplierRationing;

/// <summary>The paper's equations 1 and 2 over every supplier's stock and every queue, assuming no order and no structure.</summary>
internal sealed class PlainRecursion(SupplyProblem problem, IRationingPolicy? policy)
{
    private readonly Dictionary<(bool Decided, int Period, int Regime, long Counts), double> known = [];

    public static double Optimum(SupplyProblem problem) => new PlainRecursion(problem, null).Start();

    public static double ValueOf(IRationingPolicy policy, SupplyProblem problem) => new PlainRecursion(problem, policy).Start();

    private double Start() =>
        Open(1, problem.InitialRegime, [.. problem.Suppliers.Select(supplier => supplier.Capacity)], new int[problem.Classes.Count]);

    private double Open(int period, int regime, int[] units, int[] waiting) =>
        period > problem.Periods ? 0 : Remember(false, period, regime, units, waiting, () =>
            {
                int[] stock = [.. units.Select((count, supplier) => count + problem.Suppliers[supplier].UnitsAddedIn(period))];
                var chances = problem.Classes.Select((_, @class) => Chance(period, regime, @class)).ToArray();
                return ((1 - chances.Sum()) * Serve(period, regime, stock, waiting))
                    + chances.Select((chance, @class) => chance * Serve(period, regime, stock, Add(waiting, @class, 1))).Sum();
            });

    private double Serve(int period, int regime, int[] units, int[] waiting) =>
        Remember(true, period, regime, units, waiting, () =>
            policy is null ? Search(period, regime, units, waiting) : Follow(policy, period, regime, units, waiting)
        );

    private double Search(int period, int regime, int[] units, int[] waiting)
    {
        var stocked = Enumerable.Range(0, units.Length).Where(supplier => units[supplier] > 0).ToArray();
        var sales =
            from supplier in stocked
            where stocked.All(other => problem.Suppliers[other].Quality <= problem.Suppliers[supplier].Quality)
            from @class in Enumerable.Range(0, waiting.Length)
            where waiting[@class] > 0
            select Margin(@class, supplier) + Serve(period, regime, Add(units, supplier, -1), Add(waiting, @class, -1));
        return sales.Append(Close(period, regime, units, waiting)).Max();
    }

    private double Follow(IRationingPolicy rule, int period, int regime, int[] units, int[] waiting)
    {
        var profit = 0.0;
        foreach (var (@class, supplier, count) in rule.Decide(new(period, units, waiting) { Regime = regime }).Served)
        {
            profit += count * Margin(@class, supplier);
            (units, waiting) = (Add(units, supplier, -count), Add(waiting, @class, -count));
        }

        Assert.True(units.Concat(waiting).All(count => count >= 0));
        return profit + Close(period, regime, units, waiting);
    }

    private double Close(int period, int regime, int[] units, int[] waiting)
    {
        var cost = units.Select((count, supplier) => count * problem.Suppliers[supplier].HoldingCost).Sum();
        var next = new int[waiting.Length];
        foreach (var (@class, count) in waiting.Index())
        {
            cost += count * problem.Classes[@class].WaitingCost;
            if (problem.ClassAfterWaiting(@class) is { } to)
            {
                next[to] += count;
            }
        }

        return (problem.Regimes?[regime].Transitions ?? [1]).Select((chance, to) => chance * Open(period + 1, to, units, next)).Sum()
            - cost;
    }

    private double Chance(int period, int regime, int index)
    {
        var @class = problem.Classes[index];
        var profile = @class.Profile ?? [1];
        var rate = Enumerable.Range((period - 1) * profile.Count, profile.Count).Average(tick => profile[tick / problem.Periods]);
        var buying = @class.Valuation is { } most ? (most - @class.Price) / most : 1;
        return @class.Arrival * buying * rate / profile.Average() * (problem.Regimes?[regime].DemandFactors[index] ?? 1);
    }

    private double Margin(int @class, int supplier) => problem.PriceOf(@class, supplier) - problem.Suppliers[supplier].UsageCost;

    private double Remember(bool decided, int period, int regime, int[] units, int[] waiting, Func<double> compute)
    {
        var key = (decided, period, regime, units.Concat(waiting).Aggregate(0L, (code, count) => (code * 32) + count));
        return known.TryGetValue(key, out var value) ? value : known[key] = compute();
    }

    private static int[] Add(int[] counts, int index, int change) => [.. counts[..index], counts[index] + change, .. counts[(index + 1)..]];
}
