namespace Headroom.Optimization.EmergencyReservation;

/// <summary>
/// Finds how long a backlog has to be tabulated. A short horizon gets every backlog that could be served. A long one gets a cap,
/// raised until it no longer matters. That comes soon: a queue that drains seldom grows long, and one that grows seldom drains.
/// </summary>
internal sealed class BacklogSearch
{
    /// <summary>The limits of one pass over all periods. A step is about one multiplication and addition.</summary>
    private const double MaxSteps = 5e10;
    private const double MaxStates = 2e8;
    private const double MaxStatesInPeriod = 4e6;

    /// <summary>Up to this share of the limits, tabulating everything is about as quick as searching.</summary>
    private const double SmallShare = 0.025;

    private static readonly ByClass Uncapped = new(int.MaxValue, int.MaxValue);

    private readonly ServiceRule rule;
    private readonly ByClass whole;
    private readonly ByClass start;

    /// <param name="alwaysCap">Lets tests hold the search against references that can only solve small problems.</param>
    /// <exception cref="ModelInputException">Even the first cap is too large.</exception>
    public BacklogSearch(ServiceRule rule, bool alwaysCap = false)
    {
        this.rule = rule;
        whole = rule.Largest(Uncapped);
        start =
            Load(whole) <= SmallShare && !alwaysCap
                ? whole
                : ByClass.Of(index => rule.Covered[index] + rule.Model.Capacity + rule.Model.Arrivals[index].Length).AtMost(whole);

        var load = Load(Raised(start));
        var size = $"{rule.Model.Periods} periods with backlogs of up to {start.First} and {start.Second}";
        var (field, remedy) =
            rule is HeuristicService
                ? ("compareHeuristics", "Leave out the comparison, or plan fewer periods")
                : ("periods", "Plan fewer periods, lower maxBacklog or the opening backlogs, or count in larger units");
        ModelInputException.Unless(load <= 1, field, $"{size} need {Math.Ceiling(100 * load)}% of the size limit. {remedy}.");
    }

    public (double Profit, bool Converged) Value(ProgressMeter meter)
    {
        var (_, valuation, converged) = Settle(meter);
        return (valuation.Profit, converged);
    }

    public Optimum Tabulate(ProgressMeter meter)
    {
        var (cap, _, converged) = start == whole ? (whole, null, true) : Settle(meter);

        // Decisions next to a cap are bent by the write-off, so the policy is cut from the inside of a larger table.
        var policy = new ReservePolicy(rule.Model, cap);
        return new(policy, rule.Evaluate(Raised(cap), meter, policy).Profit, cap == whole, converged);
    }

    private (ByClass Cap, Valuation Valuation, bool Converged) Settle(ProgressMeter meter)
    {
        var (cap, valuation) = (start, rule.Evaluate(start, meter));
        var (index, settledClasses, converged) = (rule.Model[1].Low, 0, true);
        while (settledClasses < 2)
        {
            var trialCap = cap + ByClass.Only(index, (Raised(cap) - cap)[index]);
            var trial = trialCap == cap ? valuation : rule.Evaluate(trialCap, meter);
            var agrees = trial.Agrees(valuation, rule.Model.MoneyScale);
            if (!agrees && Load(Raised(trialCap)) <= 1)
            {
                (cap, valuation, settledClasses) = (trialCap, trial, 0);
            }
            else
            {
                converged &= agrees;
                (index, settledClasses) = (1 - index, settledClasses + 1);
            }
        }

        return (cap, valuation, converged);
    }

    private ByClass Raised(ByClass cap) => ByClass.Of(index => cap[index] + cap[index] / 2 + 1).AtMost(whole);

    /// <summary>The share that one pass takes of its tightest limit.</summary>
    private double Load(ByClass cap)
    {
        var states = Enumerable.Range(1, rule.Model.Periods).Sum(period => States(rule.Reach(period).AtMost(cap)));
        var steps = states * (rule.Model.Arrivals.Sum(chances => chances.Length) + 8 * rule.Candidates);
        return Math.Max(Math.Max(steps / MaxSteps, states / MaxStates), States(cap) / MaxStatesInPeriod);

        // Starting a row costs about as much as 16 states.
        static double States(ByClass edge) => (edge.First + 1.0) * (edge.Second + 17.0);
    }
}

internal sealed record Optimum(ReservePolicy Policy, double Profit, bool CoversAnyBacklog, bool Converged);
