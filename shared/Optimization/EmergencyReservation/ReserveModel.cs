namespace Headroom.Optimization.EmergencyReservation;

/// <summary>A checked problem, with all that follows from it without a recursion.</summary>
internal sealed class ReserveModel
{
    private readonly PeriodTerms[] terms;

    public ReserveModel(ReserveProblem problem)
    {
        problem.Validate();
        (Periods, Capacity, Discount) = (problem.Periods, problem.Capacity, problem.Discount);
        Classes = [.. problem.Classes];
        Arrivals = [.. Classes.Select(regular => regular.Demand.Tabulate())];
        Opening = ByClass.Of(index => Classes[index].Backlog);
        Charted = ByClass.Of(index => Math.Max(Opening[index], problem.MaxBacklog ?? (3 * Capacity + 1) / 2));

        // m = r + b / (1 - α), multiplied through so that it also ranks classes without discounting.
        var limitLosses = Array.ConvertAll(Classes, regular => ((1 - Discount) * regular.Revenue + regular.BacklogCost, regular.Revenue));
        LimitHigh = limitLosses[1].CompareTo(limitLosses[0]) > 0 ? 1 : 0;

        // The unit after a reserve of q is worth ce·P(De > q), and the lost revenue is the sum of these from q on.
        var emergencies = problem.Emergency.Demand.Tabulate();
        var unitWorth = new double[Math.Max(Capacity + 1, emergencies.Length)];
        LostEmergencies = new double[unitWorth.Length];
        for (var reserve = emergencies.Length - 2; reserve >= 0; reserve--)
        {
            unitWorth[reserve] = unitWorth[reserve + 1] + problem.Emergency.Revenue * emergencies[reserve + 1];
            LostEmergencies[reserve] = LostEmergencies[reserve + 1] + unitWorth[reserve];
        }

        terms = new PeriodTerms[Periods];
        var annuity = 0.0;
        for (var period = Periods; period >= 1; period--)
        {
            annuity = 1 + Discount * annuity;
            terms[period - 1] = TermsOf(annuity, unitWorth);
        }

        EmergencyRevenue = annuity * LostEmergencies[0];
        MoneyScale = Math.Max(problem.Emergency.Revenue, this[1].MaximalLosses.Max());
    }

    public int Periods { get; }

    public int Capacity { get; }

    public double Discount { get; }

    public BacklogClass[] Classes { get; }

    /// <summary>By class, the chances of 0, 1, 2… new units.</summary>
    public double[][] Arrivals { get; }

    public ByClass Opening { get; }

    /// <summary>The backlogs up to which decisions are promised to be optimal.</summary>
    public ByClass Charted { get; }

    public int LimitHigh { get; }

    /// <summary>By reserve, the emergency revenue that a period is expected to lose.</summary>
    public double[] LostEmergencies { get; }

    public double EmergencyRevenue { get; }

    /// <summary>The most that one unit can be worth. Tolerances are relative to it, so that the currency does not matter.</summary>
    public double MoneyScale { get; }

    public PeriodTerms this[int period] => terms[period - 1];

    private PeriodTerms TermsOf(double annuity, double[] unitWorth)
    {
        double[] waiting = [.. Classes.Select(regular => annuity * regular.BacklogCost)];
        double[] losses = [.. Classes.Select((regular, index) => regular.Revenue + waiting[index])];
        var high = losses[1 - LimitHigh] > losses[LimitHigh] ? 1 - LimitHigh : LimitHigh;

        // A newsvendor's quantity. The slack keeps rounding from deciding an exact tie.
        var minimal = ByClass.Of(index => Array.FindIndex(unitWorth, worth => worth <= losses[index] * (1 + 1e-12)));
        return new(waiting, losses, high, minimal);
    }
}

/// <param name="WaitingCosts">The paper's n: by class, the cost of waiting from this period to the end.</param>
/// <param name="MaximalLosses">The paper's m = r + n.</param>
/// <param name="High">The period-high class. A tie goes to the limit-high one.</param>
internal sealed record PeriodTerms(double[] WaitingCosts, double[] MaximalLosses, int High, ByClass MinimalReservations)
{
    public int Low => 1 - High;

    public ReserveRegion RegionOf(ByClass served) =>
        (served[High] > 0, served[Low] > 0) switch
        {
            (false, false) => ReserveRegion.FullReservation,
            (true, false) => ReserveRegion.OnlyHigh,
            (false, true) => ReserveRegion.OnlyLow,
            (true, true) => ReserveRegion.DiagonalStable,
        };
}
