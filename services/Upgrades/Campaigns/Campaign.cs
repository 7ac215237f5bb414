namespace Headroom.Upgrades.Campaigns;

internal sealed class Campaign
{
    public required string PropertyId { get; init; }

    public required string Id { get; init; }

    public required CampaignSettings Settings { get; set; }
}
