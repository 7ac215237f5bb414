using MathNet.Numerics.Distributions;
using static Headroom.Optimization.ModelInputException;

namespace Headroom.Optimization.LeadTimeContracts;

/// <summary>What a unit of any product costs at the end of a period.</summary>
public sealed record StockCosts
{
    private const double Least = 1e-6;
    private const double Most = 1e9;

    /// <summary>For a unit left over.</summary>
    public required double HoldingCost { get; init; }

    /// <summary>For a unit short.</summary>
    public required double PenaltyCost { get; init; }

    /// <summary>z = Φ⁻¹(p / (p + h)), the best safety stock in standard deviations. It is taken from the nearer tail, for precision.</summary>
    internal double SafetyFactor =>
        Math.CopySign(Normal.InvCDF(0, 1, Math.Min(HoldingCost, PenaltyCost) / (HoldingCost + PenaltyCost)), PenaltyCost - HoldingCost);

    /// <summary>α = (h + p)·φ(z), what one standard deviation of demand costs a period at the best safety stock.</summary>
    internal double UncertaintyCost => (HoldingCost + PenaltyCost) * Normal.PDF(0, 1, SafetyFactor);

    internal static void Validate(StockCosts? costs, string field)
    {
        Unless(costs is not null, field, $"cannot be null. Give its holdingCost and penaltyCost.");
        ValidateCost(costs.HoldingCost, $"{field}.holdingCost");
        ValidateCost(costs.PenaltyCost, $"{field}.penaltyCost");
    }

    internal static void ValidateCost(double cost, string field) =>
        Unless(
            cost is >= Least and <= Most,
            field,
            $"must be from {Least:0.######} to {Most}, but is {cost}. No stock level is best unless both surplus and shortage cost something."
        );
}
