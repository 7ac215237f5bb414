namespace Headroom.Optimization.ClassAllocation;

/// <summary>
/// Free upgrades across several classes, as in Yu, Chen and Zhang (2015) with a backlog and Shumsky and Zhang (2008) with lost sales.
/// </summary>
public sealed record AllocationProblem : IRationingProblem
{
    /// <summary>Best first. A unit may serve its own class or a later one.</summary>
    public required IReadOnlyList<AllocationClass> Classes { get; init; }

    /// <summary>By period, then by class. Periods are independent.</summary>
    public required IReadOnlyList<IReadOnlyList<ClassDemand>> Demand { get; init; }

    public required UnmetDemand UnmetDemand { get; init; }

    /// <summary>Between the classes' demands within a period. Left out, they are independent.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Correlation { get; init; }

    public AllocationMethod Method { get; init; }

    /// <summary>How many classes a customer may move up. Left out, any number.</summary>
    public int? MaxUpgradeSteps { get; init; }

    /// <summary>For <see cref="AllocationMethod.Bounds"/>: how many classes above a source have their stock tracked.</summary>
    public int BoundDepth { get; init; } = 1;

    /// <summary>Choose the opening capacity, in place of each class's <see cref="AllocationClass.Capacity"/>.</summary>
    public CapacityChoice? CapacityChoice { get; init; }

    public Replenishment? Replenishment { get; init; }

    /// <summary>Horizons of demand to simulate. Left out, 2,000, or as few as 100 where that would be slow.</summary>
    public int? Paths { get; init; }

    /// <summary>Problems with the same demand, seed and paths are simulated on the same customers.</summary>
    public int Seed { get; init; }

    /// <exception cref="ModelInputException">The problem breaks the model's assumptions, or is too large.</exception>
    public AllocationPlan Solve(IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        new AllocationSolver(this).Plan(new Pace(progress, cancellation));

    /// <inheritdoc/>
    /// <remarks>Nothing is simulated, unless the capacity is to be chosen.</remarks>
    public IRationingPolicy Policy(CancellationToken cancellation = default) =>
        new AllocationSolver(this).Policy(new Pace(null, cancellation));
}

public sealed record AllocationClass
{
    /// <summary>A label for people. The model does not read it.</summary>
    public string? Name { get; init; }

    /// <summary>Units at the start. Required unless <see cref="AllocationProblem.CapacityChoice"/> is set.</summary>
    public int? Capacity { get; init; }

    /// <summary>What a customer of this class pays, whichever unit serves them.</summary>
    public required double Price { get; init; }

    /// <summary>Of using a unit of this class, whomever it serves.</summary>
    public double UsageCost { get; init; }

    /// <summary>For each customer unserved at a period's end.</summary>
    public double GoodwillCost { get; init; }

    /// <summary>Of acquiring a unit.</summary>
    public double CapacityCost { get; init; }

    /// <summary>Of carrying a unit into the next horizon, under <see cref="AllocationProblem.Replenishment"/>.</summary>
    public double HoldingCost { get; init; }
}

/// <summary>The horizon repeats, and before each one the stock is brought back up to the opening capacity.</summary>
public sealed record Replenishment
{
    public required int Horizons { get; init; }

    /// <summary>What money one horizon later is worth.</summary>
    public double Discount { get; init; } = 1;
}
