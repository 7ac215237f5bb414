namespace Headroom.Optimization.SupplierRationing;

internal static class SupplySolver
{
    public static IRationingPolicy Policy(SupplyProblem problem, CancellationToken cancellation)
    {
        problem.Validate();
        var best = new OrderSearch(problem, new(problem)).Run(_ => cancellation.ThrowIfCancellationRequested());
        return new ProtectionPolicy(problem.Suppliers.Count, best.Line, best.Levels);
    }

    public static SupplyPlan Solve(SupplyProblem problem, IProgress<double>? progress, CancellationToken cancellation)
    {
        problem.Validate();
        var arrivals = new Arrivals(problem);
        var reported = 0.0;

        var search = new OrderSearch(problem, arrivals);
        var best = search.Run(Stage(0, 0.7));
        var ideal = best.Line.IsSafe ? best : LevelRecursion.Solve(problem, arrivals, best.Line.Idealized(), Stage(0.7, 0.8));
        double? bound = ideal.IsBestForLine ? Math.Max(ideal.Profit, best.Profit) : null;
        var proven = bound - best.Profit <= 1e-10 * Math.Abs(best.Profit);
        var heuristic = LinearHeuristic.Evaluate(problem, arrivals, Stage(0.8, 0.99));
        progress?.Report(1);
        return new()
        {
            ExpectedProfit = best.Profit,
            ProvenOptimal = proven,
            Optimality = proven ? WhyProven(best) : WhyUnproven(problem, best, ideal),
            UpperBound = bound,
            Draws = best.Line.Draws(),
            ProtectionLevels = best.Levels[problem.InitialRegime],
            ProtectionLevelsByRegime = problem.Regimes is null ? null : best.Levels,
            OrdersCompared = search.Compared,
            Heuristic = heuristic,
        };

        Action<double> Stage(double from, double to) =>
            share =>
            {
                cancellation.ThrowIfCancellationRequested();
                var done = from + ((to - from) * share);
                if (done >= reported + 0.01)
                {
                    progress?.Report(reported = done);
                }
            };
    }

    private static string WhyProven(LinePolicy best) =>
        best.Line.IsSafe
            ? "Each product's units are sold as delivered, with holding cost never rising and usage less holding cost never falling, so "
                + "no other order earns more. The order of classes and the levels were checked to be best in every period and state."
            : "The policy earns the upper bound, which no policy can exceed.";

    private static string WhyUnproven(SupplyProblem problem, LinePolicy best, LinePolicy ideal)
    {
        var reasons = new List<string>();
        if (!best.Line.IsSafe)
        {
            var cause = problem.Suppliers.Any(supplier => supplier.Additions is [_, ..])
                ? "No order of the units is at once earliest delivered, cheapest to use and dearest to hold"
                : "A supplier that is cheaper to use is also cheaper to hold";
            reasons.Add($"{cause}, so the best supplier may depend on the period and the stock.");
            reasons.Add("This is the best fixed order of those compared.");
        }

        if (!best.RanksHold || !ideal.RanksHold)
        {
            reasons.Add("A lower class can lose more by waiting than a higher one, so serving it first may earn more.");
        }
        else if (!best.LevelsHold || !ideal.LevelsHold)
        {
            reasons.Add("At times a class is worth serving at one stock but not at a larger one, which no level can express.");
        }

        return string.Join(' ', reasons);
    }
}
