using static Headroom.Optimization.ModelInputException;

namespace Headroom.Optimization.EmergencyReservation;

/// <summary>
/// A capacity that renews each period is shared by two regular classes, which wait, and emergencies, which do not.
/// The reserve is set before the period's emergencies are known, as in Hu, Li, Byon and Lawrence (2015).
/// </summary>
public sealed record ReserveProblem : IRationingProblem
{
    internal const int MaxPeriods = 2_000;
    internal const int MaxCapacity = 1_000;
    internal const int MaxWaiting = 1_000_000;
    internal const int MaxGrids = 24;
    internal const double MaxAmount = 1e12;

    public required int Periods { get; init; }

    /// <summary>The units of each period. Those left unused do not carry over.</summary>
    public required int Capacity { get; init; }

    /// <summary>What money is worth for each period that it comes later.</summary>
    public double Discount { get; init; } = 1;

    /// <summary>Exactly two, in any order.</summary>
    public required IReadOnlyList<BacklogClass> Classes { get; init; }

    public required EmergencyClass Emergency { get; init; }

    /// <summary>
    /// The backlog of each class up to which grids are drawn and decisions are optimal in every period.
    /// Left out, it is one and a half times the capacity. A larger opening backlog raises it for that class.
    /// </summary>
    public int? MaxBacklog { get; init; }

    /// <summary>The periods, from 1, whose grids to return. Left out, the first.</summary>
    public IReadOnlyList<int>? PolicyAt { get; init; }

    /// <summary>Also value each priority with each way of reserving.</summary>
    public bool CompareHeuristics { get; init; }

    /// <exception cref="ModelInputException">The problem breaks the model's assumptions, or is too large.</exception>
    public ReservePlan Solve(IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        ReservePlanner.Plan(this, progress, cancellation);

    public IRationingPolicy Policy(CancellationToken cancellation = default) =>
        new BacklogSearch(new OptimalService(new ReserveModel(this))).Tabulate(new ProgressMeter(null, 1, cancellation)).Policy;

    internal void Validate()
    {
        UnlessBetween(Periods, 1, MaxPeriods, "periods");
        UnlessBetween(Capacity, 0, MaxCapacity, "capacity");
        UnlessBetween(Discount, 0, 1, "discount");
        Unless(Classes is { Count: 2 }, "classes", $"must list exactly two. For a single class, add one with no backlog and no demand.");
        BacklogClass.Validate(Classes[0], "classes[0]");
        BacklogClass.Validate(Classes[1], "classes[1]");
        EmergencyClass.Validate(Emergency, "emergency");
        UnlessBetween(MaxBacklog ?? 0, 0, MaxWaiting, "maxBacklog");
        Unless(
            PolicyAt is not { Count: > MaxGrids },
            "policyAt",
            $"may list at most {MaxGrids} periods. Ask for the rest in another plan."
        );
        foreach (var (index, period) in (PolicyAt ?? []).Index())
        {
            UnlessBetween(period, 1, Periods, $"policyAt[{index}]");
        }
    }
}

/// <summary>Regular demand, which waits until it is served.</summary>
public sealed record BacklogClass
{
    /// <summary>A label for people. The model does not read it.</summary>
    public string? Name { get; init; }

    /// <summary>The units waiting as the first period starts.</summary>
    public int Backlog { get; init; }

    /// <summary>Earned when a unit is served.</summary>
    public required double Revenue { get; init; }

    /// <summary>Paid for each period in which a waiting unit is not served.</summary>
    public required double BacklogCost { get; init; }

    /// <summary>What arrives in a period can be served from the next.</summary>
    public required PeriodDemand Demand { get; init; }

    internal static void Validate(BacklogClass? regular, string field)
    {
        Unless(regular is not null, field, $"is missing. Give its revenue, backlogCost and demand.");
        UnlessBetween(regular.Backlog, 0, ReserveProblem.MaxWaiting, $"{field}.backlog");
        UnlessBetween(regular.Revenue, 0, ReserveProblem.MaxAmount, $"{field}.revenue");
        UnlessBetween(regular.BacklogCost, 0, ReserveProblem.MaxAmount, $"{field}.backlogCost");
        PeriodDemand.Validate(regular.Demand, $"{field}.demand");
    }
}

/// <summary>Demand that is served from the period's reserve, or lost.</summary>
public sealed record EmergencyClass
{
    /// <inheritdoc cref="BacklogClass.Name"/>
    public string? Name { get; init; }

    /// <summary>Forgone for each unit that the reserve cannot serve.</summary>
    public required double Revenue { get; init; }

    public required PeriodDemand Demand { get; init; }

    internal static void Validate(EmergencyClass? emergency, string field)
    {
        Unless(emergency is not null, field, $"is missing. Give its revenue and demand.");
        UnlessBetween(emergency.Revenue, 0, ReserveProblem.MaxAmount, $"{field}.revenue");
        PeriodDemand.Validate(emergency.Demand, $"{field}.demand");
    }
}
