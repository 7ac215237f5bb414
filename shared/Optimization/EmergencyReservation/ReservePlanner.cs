namespace Headroom.Optimization.EmergencyReservation;

/// <summary>Solves a problem and lays out its policy for people and charts.</summary>
internal static class ReservePlanner
{
    private const int MaxGridSteps = 30;

    public static ReservePlan Plan(ReserveProblem problem, IProgress<double>? progress, CancellationToken cancellation)
    {
        var model = new ReserveModel(problem);

        // Every search is sized before any runs, so that a refusal comes at once.
        var search = new BacklogSearch(new OptimalService(model));
        var rivals = (problem.CompareHeuristics ? Heuristics(model) : []).Select(rule => (rule, new BacklogSearch(rule))).ToList();
        var meter = new ProgressMeter(progress, 1 + rivals.Count, cancellation);

        var optimum = search.Tabulate(meter);
        meter.NextRule();

        var converged = optimum.Converged;
        List<ReserveHeuristic> heuristics = [];
        foreach (var (rule, rivalSearch) in rivals)
        {
            var rival = rivalSearch.Value(meter);
            converged &= rival.Converged;
            heuristics.Add(Compare(rule, rival.Profit, optimum.Profit));
            meter.NextRule();
        }

        return new(
            optimum.Profit,
            model.EmergencyRevenue,
            model.LimitHigh,
            optimum.CoversAnyBacklog ? null : model.Charted.ToArray(),
            converged,
            [.. Enumerable.Range(1, model.Periods).Select(period => AtOpening(model, optimum.Policy, period))],
            [.. (problem.PolicyAt ?? [1]).Distinct().Order().Select(period => Grid(model, optimum.Policy, period))],
            heuristics
        );
    }

    private static IEnumerable<HeuristicService> Heuristics(ReserveModel model) =>
        from priority in Enum.GetValues<ServicePriority>()
        from reservation in Enum.GetValues<ReservationRule>()
        select new HeuristicService(model, priority, reservation);

    private static ReserveHeuristic Compare(HeuristicService rule, double profit, double optimum)
    {
        // A rule that matches the optimum can round to a hair above it.
        var loss = Math.Max(0, optimum - profit);
        var hasBase = Math.Abs(optimum) > 1e-9 * rule.Model.MoneyScale;
        return new(rule.Priority, rule.Reservation, profit, loss, hasBase ? 100 * loss / Math.Abs(optimum) : null);
    }

    private static ReservePeriod AtOpening(ReserveModel model, ReservePolicy policy, int period)
    {
        var (terms, served) = (model[period], policy.Served(period, model.Opening));
        return new(
            period,
            model.Capacity - served.Total,
            served.ToArray(),
            terms.RegionOf(served),
            terms.High,
            terms.MaximalLosses,
            terms.MinimalReservations.ToArray()
        );
    }

    private static ReserveGrid Grid(ReserveModel model, ReservePolicy policy, int period)
    {
        var (rows, columns) = (Axis(model.Charted.First), Axis(model.Charted.Second));
        return new(
            period,
            [rows, columns],
            Table(served => model.Capacity - served.Total),
            [Table(served => served.First), Table(served => served.Second)],
            Table(model[period].RegionOf)
        );

        T[][] Table<T>(Func<ByClass, T> cell) =>
            Array.ConvertAll(rows, first => Array.ConvertAll(columns, second => cell(policy.Served(period, new(first, second)))));
    }

    /// <summary>Even steps from 0, ending on the longest backlog.</summary>
    private static int[] Axis(int longest)
    {
        var step = Math.Max(1, (longest + MaxGridSteps - 1) / MaxGridSteps);
        return [.. Enumerable.Range(0, MaxGridSteps + 1).Select(index => Math.Min(index * step, longest)).Distinct()];
    }
}
