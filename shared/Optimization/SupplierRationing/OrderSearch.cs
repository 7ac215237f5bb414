using MathNet.Numerics;

namespace Headroom.Optimization.SupplierRationing;

/// <summary>Finds the order in which to sell the suppliers' units. The paper's order is kept unless another earns more.</summary>
internal sealed class OrderSearch(SupplyProblem problem, Arrivals arrivals)
{
    private const int MostLines = 200;
    private const int LeastLines = 3;
    private const double StepBudget = 6e8;

    /// <summary>
    /// Where units are added, an order of suppliers does not say how much of a later one to sell before an earlier one's next
    /// delivery. A pace does: sales are taken to run at this multiple of demand. The fastest sells units as they were delivered.
    /// </summary>
    private static readonly double[] Paces = [double.PositiveInfinity, 0.75, 0, 1, 0.5, 1.5, 0.25];

    /// <summary>Shares of the season for which an unsold unit might be held. Each ranks the suppliers in its own way.</summary>
    private static readonly decimal[] Horizons = [0.5m, 1, 0.25m, 0.125m, 0.03m];

    private readonly double[] demand = [.. arrivals.Expected().Select(classes => classes.Sum())];
    private readonly HashSet<string> seen = [];
    private readonly List<SupplierOrder> compared = [];

    private readonly int[] stocked =
    [
        .. Enumerable.Range(0, problem.Suppliers.Count).Where(index => problem.Suppliers[index].Deliveries().Any(lot => lot.Units > 0)),
    ];

    /// <summary>Each order tried, at its best pace, the paper's first.</summary>
    public IReadOnlyList<SupplierOrder> Compared =>
        [.. compared.GroupBy(order => string.Join(',', order.Suppliers), (_, paced) => paced.MaxBy(order => order.ExpectedProfit)!)];

    /// <summary>Tries every order if the budget allows, and otherwise climbs from the paper's until no neighbour earns more.</summary>
    public LinePolicy Run(Action<double> onProgress)
    {
        var choice = new Choice(ByCostOver(1), Paces[0]);
        var first = LineOf(choice);
        var steps = SupplyLimits.StepsPerPass(problem, first.Units.Length);
        var paces = first.Units is [.., { From: > 1 }] ? Paces : Paces[..1];
        var choices = SpecialFunctions.Factorial(stocked.Length) * paces.Length;
        var budget = first.IsSafe ? 1 : (int)Math.Min(choices, Math.Clamp(StepBudget / steps, LeastLines, MostLines));
        var tryAll = choices <= budget;
        var best = Evaluate(choice)!;
        Choice start;
        do
        {
            start = choice;
            var rivals = tryAll
                ? Permutations(start.Order).SelectMany(order => paces.Select(pace => new Choice(order, pace)))
                : Neighbours(() => choice, paces);
            foreach (var rival in rivals.TakeWhile(_ => compared.Count < budget))
            {
                if (Evaluate(rival) is { } policy && policy.Profit > best.Profit + (1e-10 * Math.Abs(best.Profit)))
                {
                    (choice, best) = (rival, policy);
                }
            }
        } while (!tryAll && choice != start);

        return best;

        LinePolicy? Evaluate(Choice candidate)
        {
            onProgress((double)compared.Count / budget);
            int[] order = [.. candidate.Order.OrderByDescending(index => problem.Suppliers[index].Quality)];
            var line = LineOf(candidate with { Order = order });
            if (!seen.Add(string.Join(',', line.Draws().Select(draw => (draw.Supplier, draw.Units)))))
            {
                return null;
            }

            var policy = LevelRecursion.Solve(problem, arrivals, line, share => onProgress((compared.Count + share) / budget));
            compared.Add(new(order, policy.Profit));
            return policy;
        }
    }

    /// <summary>Lazy, so that each starts from the best choice so far.</summary>
    private IEnumerable<Choice> Neighbours(Func<Choice> best, double[] paces)
    {
        var horizons = Horizons.Select(share => best() with { Order = ByCostOver(1 + (share * problem.Periods)) });
        var swaps = Enumerable.Range(1, stocked.Length - 1).Select(place => best() with { Order = Swapped(best().Order, place) });
        return horizons.Concat(paces.Select(pace => best() with { Pace = pace })).Concat(swaps);
    }

    /// <summary>Cheapest first, if a unit not sold now would be held this many periods. One period gives the paper's order.</summary>
    private int[] ByCostOver(decimal periods)
    {
        return [.. stocked.OrderBy(index => Rank(problem.Suppliers[index]))];

        // In decimal, so that rounding does not break a tie that the holding cost should.
        (double, decimal, double) Rank(Supplier supplier) =>
            (-supplier.Quality, (decimal)supplier.UsageCost - (periods * (decimal)supplier.HoldingCost), -supplier.HoldingCost);
    }

    private StockLine LineOf(Choice choice) =>
        StockLine.Of(problem, choice.Order, period => double.IsFinite(choice.Pace) ? choice.Pace * demand[period - 1] : choice.Pace);

    private static int[] Swapped(int[] order, int place) =>
        [.. order[..(place - 1)], order[place], order[place - 1], .. order[(place + 1)..]];

    private static IEnumerable<int[]> Permutations(int[] items) =>
        items.Length <= 1
            ? [items]
            : items.SelectMany(first => Permutations([.. items.Where(item => item != first)]).Select(rest => (int[])[first, .. rest]));

    private sealed record Choice(int[] Order, double Pace);
}
