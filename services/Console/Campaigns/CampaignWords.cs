namespace Headroom.WebConsole.Campaigns;

internal static class CampaignWords
{
    public static string Title(this CampaignSettings campaign) => campaign.Name ?? campaign.Id!;

    public static string Status(this CampaignSettings campaign) =>
        campaign is { State: CampaignState.Running, WatchOnly: true } ? "Watching" : campaign.State.ToString();

    public static string Chip(this CampaignSettings campaign) =>
        campaign.State switch
        {
            CampaignState.Running => "chip on",
            CampaignState.Paused => "chip warn",
            _ => "chip",
        };

    public static string Arrivals(this CampaignSettings campaign) =>
        (campaign.ArrivalsFrom, campaign.ArrivalsTo) switch
        {
            ({ } from, { } to) => $"Arrivals {Words.Date(from)} to {Words.Date(to)}",
            ({ } from, null) => $"Arrivals from {Words.Date(from)}",
            (null, { } to) => $"Arrivals until {Words.Date(to)}",
            _ => "All arrivals",
        };

    public static string Describe(this LinkChoice choice) =>
        $"up to {Words.Count(choice.LinkCap, "live link")} for each arrival date, "
        + (
            choice.TriggerLevel is { } level
                ? $"once a guest's own class is down to {Words.Count(level, "room")}"
                : "however full the guest's own class is"
        );
}
