namespace Headroom.Optimization.UpgradePricing;

/// <summary>
/// The stock levels that a season which opens with every unit can plausibly be in at some moment. The others cannot move its
/// opening value, so a table need not keep them up to date.
/// </summary>
/// <remarks>
/// An upgrade leaves the total stock as it is, so the total follows the count of customers, whatever the policy. It is higher
/// only after regular customers were turned away, and then each regular unit in stock came from an upgrade.
/// </remarks>
internal readonly record struct Reach(int PremiumUnits, int LeastPremium, int LeastTotal, int MostTotal)
{
    /// <summary>By Bernstein's inequality, a count strays this far with a chance below e^(-7²/2), or 3 in 10¹¹.</summary>
    private const double Deviations = 7;

    public static Reach Everything { get; } = new(0, 0, int.MinValue / 2, int.MaxValue / 2);

    /// <param name="before">What is expected to have happened since the opening.</param>
    public static Reach After(UpgradeProblem problem, PeriodChances before)
    {
        var (premium, total) = (problem.Premium.Capacity, problem.Premium.Capacity + problem.Regular.Capacity);
        var (customers, premiumTakers) = (
            before.Premium + before.Regular,
            before.Premium + before.Click + (problem.Substitution ? before.Regular : 0)
        );
        return new(
            premium,
            premium - AtMost(premiumTakers),
            total - AtMost(customers),
            total - (int)(customers - (Deviations * Math.Sqrt(customers)))
        );
    }

    public int LeastRegular(int premiumLeft) => LeastTotal - premiumLeft;

    public int MostRegular(int premiumLeft) => Math.Max(MostTotal, PremiumUnits) - premiumLeft;

    private static int AtMost(double expected) => (int)(expected + (Deviations * Math.Sqrt(expected)) + (Deviations * Deviations / 3)) + 1;
}
