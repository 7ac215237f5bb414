using Headroom.Optimization.SupplierRationing;

namespace Headroom.Unit.Tests.SupplierRationing;

public sealed class HeuristicTests
{
    [Fact]
    public void The_booking_limits_solve_the_linear_program() =>
        Problems.AnySuppliers.ForAll(small =>
        {
            var problem = small with { Periods = 15, Regimes = null, HeuristicSeasons = 2 };
            var plans = problem.Classes.Aggregate<CustomerClass, IEnumerable<int[]>>(
                [
                    [],
                ],
                (partial, @class) =>
                    partial.SelectMany(_ => Enumerable.Range(0, (int)(15 * @class.Arrival) + 1), (sales, count) => (int[])[.. sales, count])
            );
            var costs = problem
                .Suppliers.SelectMany(supplier => Enumerable.Repeat(supplier.UsageCost, supplier.Capacity))
                .Order()
                .ToArray();
            var feasible = plans.Where(sales => sales.Sum() <= costs.Length).ToArray();
            int[] limits = [.. problem.Solve().Heuristic!.BookingLimits];

            Assert.Contains(limits, feasible);
            Assert.Equal(feasible.Max(Profit), Profit(limits), 1e-9);

            double Profit(int[] sales) =>
                sales.Zip(problem.Classes, (count, @class) => count * @class.Price).Sum() - costs[..sales.Sum()].Sum();
        });

    [Fact]
    public void The_simulation_agrees_with_the_mean_over_every_season() =>
        Problems.Any.ForAll(
            small =>
            {
                var problem = small with
                {
                    Periods = 5,
                    HeuristicSeasons = 4_000,
                    Suppliers = [.. small.Suppliers.Select(WithinFivePeriods)],
                };
                var result = problem.Solve().Heuristic!;
                int[] units = [.. problem.Suppliers.Select(supplier => supplier.Capacity)];
                var mean = Mean(
                    problem,
                    new(problem),
                    1,
                    problem.InitialRegime,
                    units,
                    new int[problem.Classes.Count],
                    [.. result.BookingLimits]
                );

                Assert.Equal(mean, result.ExpectedProfit, (4 * result.StandardError) + 1e-9);
            },
            40
        );

    private static Supplier WithinFivePeriods(Supplier supplier) =>
        supplier with
        {
            Additions = supplier.Additions?.Where(addition => addition.Period <= 5).ToArray(),
        };

    private static double Mean(SupplyProblem problem, Arrivals arrivals, int period, int regime, int[] units, int[] waiting, int[] limits)
    {
        if (period > problem.Periods)
        {
            return 0;
        }

        var chances = arrivals.In(period, regime).ToArray();
        return chances.Append(1 - chances.Sum()).Select((chance, newcomer) => chance * Given(newcomer)).Sum();

        double Given(int newcomer)
        {
            int[] stock = [.. units.Select((count, supplier) => count + problem.Suppliers[supplier].UnitsAddedIn(period))];
            var (allowed, next, profit) = (limits.ToArray(), new int[waiting.Length], 0.0);
            for (var @class = waiting.Length - 1; @class >= 0; @class--)
            {
                var queue = waiting[@class] + (@class == newcomer ? 1 : 0);
                foreach (var (index, supplier) in problem.Suppliers.Index().OrderBy(each => (-each.Item.Quality, each.Item.UsageCost)))
                {
                    var sold = Math.Min(queue, Math.Min(allowed[@class], stock[index]));
                    (queue, allowed[@class], stock[index]) = (queue - sold, allowed[@class] - sold, stock[index] - sold);
                    profit += sold * (problem.PriceOf(@class, index) - supplier.UsageCost);
                }

                profit -= queue * problem.Classes[@class].WaitingCost;
                if (problem.ClassAfterWaiting(@class) is { } to)
                {
                    next[to] += queue;
                }
            }

            var later = Enumerable
                .Range(0, problem.RegimeCount)
                .Sum(to => problem.TransitionChance(regime, to) * Mean(problem, arrivals, period + 1, to, stock, next, allowed));
            return profit - stock.Zip(problem.Suppliers, (count, supplier) => count * supplier.HoldingCost).Sum() + later;
        }
    }
}
