namespace Headroom.Upgrades.Campaigns;

internal sealed class Campaign
{
    public required string PropertyId { get; init; }

    public required string Id { get; init; }

    public required CampaignSettings Settings { get; set; }

    /// <summary>By language. Kept apart from the settings, so that replacing those does not lose somebody's words.</summary>
    public IReadOnlyDictionary<string, MailTemplate> Templates { get; set; } = new Dictionary<string, MailTemplate>();
}
