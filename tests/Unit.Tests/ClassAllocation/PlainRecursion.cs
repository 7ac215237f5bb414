using Headroom.Optimization;
using Headroom.Optimization.ClassAllocation;

namespace Headroom.Unit.Tests.ClassAllocation;

/// <summary>The model as it is stated, trying every demand and every allocation. Given a policy, it follows that instead.</summary>
internal sealed class PlainRecursion(AllocationProblem problem, IRationingPolicy? policy = null)
{
    private readonly Dictionary<string, double> known = [];

    public double Profit => Before(1, problem.Stock(), new int[problem.Classes.Count]);

    public double Best(RationingState state) => Best(state.Period, [.. state.Units], [.. state.Waiting]);

    public double After(RationingState state, IEnumerable<Assignment> served)
    {
        var (units, waiting, earned) = (state.Units.ToArray(), state.Waiting.ToArray(), 0.0);
        foreach (var (@class, source, count) in served)
        {
            Assert.InRange(@class - source, 0, problem.MaxUpgradeSteps ?? int.MaxValue);
            Assert.InRange(count, 1, Math.Min(units[source], waiting[@class]));
            units[source] -= count;
            waiting[@class] -= count;
            earned += count * (problem.Classes[@class].Price - problem.Classes[source].UsageCost);
        }

        return earned + Close(state.Period, units, waiting);
    }

    private double Best(int period, int[] units, int[] waiting) =>
        Remember("best", period, units, waiting, () =>
            (
                from @class in Enumerable.Range(0, units.Length)
                from source in Enumerable.Range(0, @class + 1)
                where units[source] > 0 && waiting[@class] > 0 && @class - source <= (problem.MaxUpgradeSteps ?? int.MaxValue)
                select problem.Classes[@class].Price
                    - problem.Classes[source].UsageCost
                    + Best(period, Plus(units, source, -1), Plus(waiting, @class, -1))
            )
                .Append(Close(period, units, waiting))
                .Max()
        );

    private double Close(int period, int[] units, int[] waiting) =>
        Before(period + 1, units, problem.UnmetDemand == UnmetDemand.Backlog ? waiting : new int[waiting.Length])
        - problem.Classes.Zip(waiting, (item, count) => item.GoodwillCost * count).Sum();

    private double Before(int period, int[] units, int[] waiting) =>
        period > problem.Demand.Count
            ? Leftovers(units, waiting)
            : Remember("before", period, units, waiting, () => Arrive(period, units, waiting, 0));

    private double Arrive(int period, int[] units, int[] waiting, int @class)
    {
        if (@class < units.Length)
        {
            return problem
                .Demand[period - 1][@class]
                .Pmf!.Select((chance, count) => chance == 0 ? 0 : chance * Arrive(period, units, Plus(waiting, @class, count), @class + 1))
                .Sum();
        }

        var state = new RationingState(period, units, waiting);
        return policy is null ? Best(state) : After(state, policy.Decide(state).Served);
    }

    private double Leftovers(int[] units, int[] waiting) =>
        problem.Replenishment is not { Discount: var discount }
            ? 0
            : problem
                .Classes.Select(
                    (item, index) =>
                        units[index] * (discount * item.CapacityCost - item.HoldingCost)
                        + waiting[index] * discount * (item.Price - item.UsageCost - item.CapacityCost)
                )
                .Sum();

    private double Remember(string stage, int period, int[] units, int[] waiting, Func<double> compute)
    {
        var key = $"{stage} {period} {string.Join(',', units)} {string.Join(',', waiting)}";
        return known.TryGetValue(key, out var value) ? value : known[key] = compute();
    }

    private static int[] Plus(int[] counts, int index, int change) =>
        [.. counts[..index], counts[index] + change, .. counts[(index + 1)..]];
}
