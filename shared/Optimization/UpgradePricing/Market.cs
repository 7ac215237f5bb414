namespace Headroom.Optimization.UpgradePricing;

/// <summary>The stock levels that a table covers, and the rules of selling them.</summary>
/// <param name="SubstitutionFees">Null where a regular customer who finds nothing simply leaves.</param>
internal sealed record Market(
    int PremiumUnits,
    int RegularUnits,
    double PremiumPrice,
    double RegularPrice,
    int TriggerLevel,
    FeeRule LinkFees,
    FeeRule? SubstitutionFees
);
