using static Headroom.Optimization.ModelInputException;

namespace Headroom.Optimization.SupplierRationing;

/// <summary>A state of the world, such as a quiet or a busy market. It is known throughout the period.</summary>
public sealed record DemandRegime
{
    public string? Name { get; init; }

    /// <summary>For each class, what its chance of arrival is multiplied by.</summary>
    public required IReadOnlyList<double> DemandFactors { get; init; }

    /// <summary>For each regime, the chance that it is the next period's.</summary>
    public required IReadOnlyList<double> Transitions { get; init; }

    internal void Validate(string field, int classes, int regimes)
    {
        SupplyValidation.Numbers(DemandFactors, classes, classes, 1e6, $"{field}.demandFactors");
        SupplyValidation.Numbers(Transitions, regimes, regimes, 1, $"{field}.transitions");
        Unless(Math.Abs(Transitions.Sum() - 1) <= 1e-9, $"{field}.transitions", $"must add up to 1, but add up to {Transitions.Sum()}.");
    }
}
