namespace Headroom.Optimization.EmergencyReservation;

/// <summary>The best policy and what it earns. Classes count from 0 in the problem's order, and periods forward from 1.</summary>
/// <param name="ExpectedProfit">Discounted regular revenue, less backlog costs and lost emergencies. It can be negative.</param>
/// <param name="EmergencyRevenue">What all emergencies are expected to be worth. Add it to the profit for the total earned.</param>
/// <param name="LimitHigh">The class that loses more by waiting for ever.</param>
/// <param name="OptimalUpTo">Each class's backlog up to which decisions are optimal; null where they are for any backlog.</param>
/// <param name="Converged">False if the size limit ended a search for long enough backlogs, so that figures are approximate.</param>
/// <param name="Periods">The decision of every period, were it to start with the opening backlog.</param>
/// <param name="Policy">The decisions of each period that was asked for, earliest first.</param>
/// <param name="Heuristics">Empty unless they were asked for.</param>
public sealed record ReservePlan(
    double ExpectedProfit,
    double EmergencyRevenue,
    int LimitHigh,
    IReadOnlyList<int>? OptimalUpTo,
    bool Converged,
    IReadOnlyList<ReservePeriod> Periods,
    IReadOnlyList<ReserveGrid> Policy,
    IReadOnlyList<ReserveHeuristic> Heuristics
);

/// <param name="Served">By class.</param>
/// <param name="PeriodHigh">The class with the greater maximal loss.</param>
/// <param name="MaximalLosses">By class, what is lost if a waiting unit is never served.</param>
/// <param name="MinimalReservations">By class, the least reserve beside which it is served. It may exceed the capacity.</param>
public sealed record ReservePeriod(
    int Period,
    int Reserve,
    IReadOnlyList<int> Served,
    ReserveRegion Region,
    int PeriodHigh,
    IReadOnlyList<double> MaximalLosses,
    IReadOnlyList<int> MinimalReservations
);

/// <summary>One period's decisions. A table has a row for each backlog of class 0, and a column for each of class 1.</summary>
/// <param name="Backlogs">By class, the backlogs that the rows or columns stand for.</param>
/// <param name="Served">A table for each class.</param>
public sealed record ReserveGrid(
    int Period,
    IReadOnlyList<IReadOnlyList<int>> Backlogs,
    IReadOnlyList<IReadOnlyList<int>> Reserve,
    IReadOnlyList<IReadOnlyList<IReadOnlyList<int>>> Served,
    IReadOnlyList<IReadOnlyList<ReserveRegion>> Region
);

/// <summary>Who is served. High and low are the period's types.</summary>
public enum ReserveRegion
{
    /// <summary>Nobody, which includes the case that nobody waits.</summary>
    FullReservation,
    OnlyHigh,
    OnlyLow,

    /// <summary>Both classes. What is left waiting depends only on the total backlog.</summary>
    DiagonalStable,
}

/// <summary>A rule that sets a reserve, then serves one class as far as it can, then the other.</summary>
/// <param name="Loss">The optimal expected profit less this rule's.</param>
/// <param name="LossPercent">Of the optimal profit's absolute value; null where that is as good as zero.</param>
public sealed record ReserveHeuristic(
    ServicePriority Priority,
    ReservationRule Reservation,
    double ExpectedProfit,
    double Loss,
    double? LossPercent
);

public enum ServicePriority
{
    PeriodHigh,
    LimitHigh,
}

public enum ReservationRule
{
    /// <summary>The best reserve for each period and backlog, given the priority.</summary>
    Optimal,

    /// <summary>Emergencies get only what the regular classes leave.</summary>
    None,

    /// <summary>The mean of the two minimal reservations, rounded up.</summary>
    Average,

    /// <summary>The period-low class's minimal reservation if the whole period-high backlog fits beside it, else the high one's.</summary>
    Minimal,
}
