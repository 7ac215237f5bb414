using System.Numerics;

namespace Headroom.Optimization.UpgradePricing;

/// <summary>A fee, the share who accept it, and what one click is then expected to earn.</summary>
internal readonly record struct FeeChoice(double Fee, double Acceptance, double Gain)
{
    /// <summary>Rounding noise must not switch links on where an upgrade exactly breaks even.</summary>
    public bool Pays => Gain > 1e-12 * (1 + Fee);
}

/// <summary>Picks the fee p that maximises α(p)·(p + Δ), where Δ is what the move itself gains or costs. Ties take the highest.</summary>
internal abstract class FeeRule
{
    /// <summary>The gain is flat around the best fee, so a grid this fine loses under a millionth of the gap.</summary>
    private const int BetaSteps = 4_096;

    private protected FeeRule() { }

    /// <exception cref="ModelInputException">The gap is not positive, or the willingness or the fees do not fit it.</exception>
    public static FeeRule For(double gap, Willingness willingness, AllowedFees fees)
    {
        ModelInputException.Unless(gap > 0, nameof(gap), $"must be above zero.");
        willingness.Validate();
        fees.Validate(gap);

        var (least, most) = (Math.Min(fees.Min ?? 0, gap), Math.Min(fees.Max ?? gap, gap));
        if (fees.List is null && willingness.IsUniform)
        {
            return new UniformFeeRule(gap, least, most, 1 - willingness.ZeroShare);
        }

        // Between two points of willingness nobody drops out, so the best fee is a point or the ceiling.
        var candidates = fees.List
            ?? willingness.Points?.Select(point => point.Amount).Where(fee => fee > least && fee < most).Append(least).Append(most)
            ?? Enumerable.Range(0, BetaSteps + 1).Select(step => double.Lerp(least, most, (double)step / BetaSteps));
        return new ListedFeeRule(candidates.Select(fee => (fee, willingness.Acceptance(fee, gap))));
    }

    public abstract FeeChoice Best(double upgradeValue);
}

/// <summary>The gain of a click at the best fee, never below zero. Structs implement it so that the solver's loop inlines it.</summary>
internal interface IClickGain
{
    Vector<double> Of(Vector<double> upgradeValue);
}
