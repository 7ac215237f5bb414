namespace Headroom.Optimization.UpgradePricing;

/// <summary>What the best policy is expected to earn and do over the season.</summary>
/// <param name="ExpectedUpgrades">Sold through links; check-in upgrades and substitutions are counted apart.</param>
/// <param name="Policy">The decisions of each period that was asked for, earliest first.</param>
public sealed record UpgradePlan(
    double ExpectedRevenue,
    double ExpectedMails,
    double ExpectedUpgrades,
    double ExpectedCheckInUpgrades,
    double ExpectedSubstitutions,
    int Periods,
    IReadOnlyList<PeriodPolicy> Policy
);

/// <summary>One period's decisions. The tables are indexed by premium units left, then regular units left.</summary>
/// <param name="Values">The revenue expected from the start of this period on.</param>
/// <param name="Fees">The fee that a click is asked; null where links are off.</param>
/// <param name="SubstitutionFees">By premium units left, with the regular product sold out; null where none is offered.</param>
public sealed record PeriodPolicy(
    int Period,
    IReadOnlyList<IReadOnlyList<double>> Values,
    IReadOnlyList<IReadOnlyList<double?>> Fees,
    IReadOnlyList<double?> SubstitutionFees
);
