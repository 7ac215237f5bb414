namespace Headroom.Domain.Offers;

/// <summary>The totals that a campaign allows for one move of one stay.</summary>
internal sealed class FeeLimits(CampaignSettings campaign, Currency currency, decimal gap, int nights)
{
    /// <summary>Below this, a whole amount would be too far from the best fee.</summary>
    private const decimal WholeFeesFrom = 5;

    public decimal Ceiling { get; } = Math.Min((decimal)campaign.MaxFeeShare * gap, campaign.MaxFeePerNight * nights ?? gap);

    /// <summary>A ceiling in money outranks a floor that is only a share. A floor in money can rule the move out.</summary>
    public decimal Floor => Math.Max(Math.Min((decimal)campaign.MinFeeShare * gap, Ceiling), campaign.MinFeePerNight * nights ?? 0);

    /// <returns>The allowed total nearest to the ideal one and above the cost, if there is one.</returns>
    public decimal? Nearest(decimal ideal, decimal cost)
    {
        return campaign switch
        {
            { FeeList: { } list } => Best(list.Select(fee => fee * nights)),
            { FeeStep: { } step } => Best(Around(step)),
            _ => (ideal >= WholeFeesFrom ? Best(Around(1)) : null) ?? Best([currency.Round(ideal, MidpointRounding.ToZero)]),
        };

        decimal[] Around(decimal step) => [Math.Floor(ideal / step) * step, Math.Ceiling(ideal / step) * step];

        decimal? Best(IEnumerable<decimal> totals) =>
            totals
                .Select(total => (decimal?)currency.Round(total))
                .Where(total => total > Math.Max(cost, 0) && total >= currency.Round(Floor, MidpointRounding.ToZero) && total <= Ceiling)
                .MinBy(total => Math.Abs(total!.Value - ideal));
    }
}
