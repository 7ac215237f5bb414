using MathNet.Numerics.Statistics;

namespace Headroom.Optimization.SupplierRationing;

/// <summary>The paper's yardstick (section 5.2): plan for mean demand, and hold each class to its share all season.</summary>
internal sealed class LinearHeuristic
{
    private const int UsualSeasons = 2_000;
    private const double UsualSteps = 1e8;

    private readonly SupplyProblem problem;
    private readonly Arrivals arrivals;
    private readonly int[] order;
    private readonly int[] limits;
    private readonly (int Supplier, int Units)[][] deliveries;
    private readonly double[][] transitions;

    // Seeded, so that the same problem always has the same plan.
    private readonly Random random = new(2019);

    private LinearHeuristic(SupplyProblem problem, Arrivals arrivals)
    {
        (this.problem, this.arrivals) = (problem, arrivals);
        order = [.. problem.Suppliers.Index().OrderBy(each => (-each.Item.Quality, each.Item.UsageCost)).Select(each => each.Index)];
        limits = BookingLimits();
        var lots = order
            .SelectMany(supplier => problem.Suppliers[supplier].Deliveries().Select(lot => (supplier, lot)))
            .ToLookup(each => each.lot.Period, each => (each.supplier, each.lot.Units));
        deliveries = [.. Enumerable.Range(1, problem.Periods).Select(period => lots[period].ToArray())];
        transitions = [.. problem.Regimes?.Select(regime => regime.Transitions.ToArray()) ?? []];
    }

    public static HeuristicResult? Evaluate(SupplyProblem problem, Arrivals arrivals, Action<double> onSeason)
    {
        var seasons = problem.HeuristicSeasons ?? (int)Math.Clamp(UsualSteps / SupplyLimits.StepsPerSeason(problem), 30, UsualSeasons);
        if (seasons == 0)
        {
            return null;
        }

        var heuristic = new LinearHeuristic(problem, arrivals);
        var profits = new RunningStatistics();
        while (profits.Count < seasons)
        {
            profits.Push(heuristic.PlaySeason());
            onSeason((double)profits.Count / seasons);
        }

        return new(heuristic.limits, profits.Mean, profits.StandardDeviation / Math.Sqrt(seasons), seasons);
    }

    /// <summary>
    /// max Σ price(i)·y(i) less the usage cost of Σ y(i) units, for whole y(i) up to mean demand. Pairing the dearest customers with
    /// the first units, and stopping where the total peaks, solves it without a simplex.
    /// </summary>
    private int[] BookingLimits()
    {
        var demand = arrivals.Expected().Aggregate((total, period) => [.. total.Zip(period, (sum, more) => sum + more)]);
        var customers = Enumerable
            .Range(0, demand.Length)
            .OrderByDescending(@class => (problem.Classes[@class].Price, @class))
            .SelectMany(@class => Enumerable.Repeat(@class, (int)(demand[@class] + 1e-6)));
        var units = order.SelectMany(supplier =>
            Enumerable.Repeat(supplier, problem.Suppliers[supplier].Deliveries().Sum(lot => lot.Units))
        );
        var (sales, best, sinceBest) = (new int[demand.Length], new int[demand.Length], 0.0);
        foreach (var (@class, supplier) in customers.Zip(units))
        {
            sales[@class]++;
            sinceBest += problem.PriceOf(@class, supplier) - problem.Suppliers[supplier].UsageCost;
            if (sinceBest > 0)
            {
                sales.CopyTo(best, 0);
                sinceBest = 0;
            }
        }

        return best;
    }

    private double PlaySeason()
    {
        var (stock, waiting, allowed) = (new int[order.Length], new int[limits.Length], limits.ToArray());
        var (regime, inStock, holding, profit) = (problem.InitialRegime, 0, 0.0, 0.0);
        for (var period = 1; period <= problem.Periods; period++)
        {
            foreach (var (supplier, units) in deliveries[period - 1])
            {
                stock[supplier] += units;
                inStock += units;
                holding += units * problem.Suppliers[supplier].HoldingCost;
            }

            if (Draw(arrivals.In(period, regime)) is { } newcomer)
            {
                waiting[newcomer]++;
            }

            for (var @class = waiting.Length - 1; @class >= 0; @class--)
            {
                for (; waiting[@class] > 0 && allowed[@class] > 0 && inStock > 0; waiting[@class]--, allowed[@class]--, inStock--)
                {
                    var supplier = FirstWith(stock);
                    stock[supplier]--;
                    holding -= problem.Suppliers[supplier].HoldingCost;
                    profit += problem.PriceOf(@class, supplier) - problem.Suppliers[supplier].UsageCost;
                }
            }

            profit -= holding + Wait(waiting);
            regime = transitions.Length > 1 ? Draw(transitions[regime]) ?? regime : regime;
        }

        return profit;
    }

    private int FirstWith(int[] stock) => order.First(supplier => stock[supplier] > 0);

    /// <summary>Moves the queues on by a period, and returns what that cost.</summary>
    private double Wait(int[] waiting)
    {
        var cost = 0.0;
        for (var @class = 0; @class < waiting.Length; @class++)
        {
            if (waiting[@class] is > 0 and var count)
            {
                cost += count * problem.Classes[@class].WaitingCost;
                waiting[@class] = 0;
                if (problem.ClassAfterWaiting(@class) is { } next)
                {
                    waiting[next] += count;
                }
            }
        }

        return cost;
    }

    private int? Draw(ReadOnlySpan<double> chances)
    {
        var left = random.NextDouble();
        for (var index = 0; index < chances.Length; index++)
        {
            if ((left -= chances[index]) < 0)
            {
                return index;
            }
        }

        return null;
    }
}
