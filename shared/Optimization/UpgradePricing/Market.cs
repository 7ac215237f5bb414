namespace Headroom.Optimization.UpgradePricing;

/// <summary>The stock levels that a table covers, and the rules of selling them.</summary>
internal sealed record Market(
    int PremiumUnits,
    int RegularUnits,
    double PremiumPrice,
    double RegularPrice,
    int TriggerLevel,
    FeeRule LinkFees
)
{
    /// <summary>
    /// A regular customer may take a premium unit, so the regular stock can fall to minus the premium stock.
    /// <see cref="RegularUnits"/> then bounds both stocks together, which leaves out states that no upgrade can lead to.
    /// </summary>
    public bool Nested { get; init; }

    /// <summary>Null where a regular customer who finds nothing simply leaves.</summary>
    public FeeRule? SubstitutionFees { get; init; }

    public int LeastRegular(int premiumLeft) => Nested ? -premiumLeft : 0;

    public int MostRegular(int premiumLeft) => LeastRegular(premiumLeft) + RegularUnits;
}
