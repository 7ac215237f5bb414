using Headroom.Charts;

namespace Headroom.WebConsole.Campaigns;

[Needs(Scope.Reports)]
internal sealed class CampaignModel : PropertyPage
{
    public CampaignSettings Campaign { get; private set; } = null!;

    public CampaignResults Results { get; private set; } = null!;

    public TradeOff TradeOff { get; private set; } = null!;

    public GuestResponseView Guests { get; private set; } = null!;

    public CurveChart TradeOffChart =>
        new(
            "Expected gain against mails sent",
            "Mails sent",
            [
                new("Raising the link cap", Points(TradeOff.ByLinkCap), Ink.Main),
                new("Raising the trigger level", Points(TradeOff.ByTriggerLevel), Ink.Third),
                new("Your settings", Points([TradeOff.Current]), Ink.Second),
                .. TradeOff.Recommended == TradeOff.Current
                    ? []
                    : new[] { new Curve("Recommended", Points([TradeOff.Recommended]), Ink.Dark) },
            ]
        );

    public PlotChart AcceptanceChart =>
        new(
            Kind.Say("Per cent of guests who accept, by fee"),
            [.. Guests.Acceptance.Select(point => Words.Percent(point.FeeShare))],
            [new("Per cent who accept", [.. Guests.Acceptance.Select(point => 100 * point.Accepted)])],
            "Fee, as a share of the retail gap"
        );

    private string Path => $"/campaigns/{RouteValue("campaignId")}";

    public async Task OnGetAsync()
    {
        Campaign = await GetAsync<CampaignSettings>(Path);
        Results = await GetAsync<CampaignResults>($"{Path}/results");
        TradeOff = await GetAsync<TradeOff>($"{Path}/trade-off");
        Guests = await GetAsync<GuestResponseView>("/guest-response");
    }

    public async Task<IActionResult> OnPostStateAsync(CampaignState state)
    {
        await Api.PutAsync($"{P}{Path}/state", new CampaignStateChange(state), Aborted);
        return Done(
            state == CampaignState.Running
                ? "The campaign is running."
                : $"The campaign has {Json.Name(state)}. Its links and open prices are withdrawn."
        );
    }

    public async Task<IActionResult> OnPostFollowAsync(int linkCap, int? triggerLevel)
    {
        await Api.PutAsync(
            P + Path,
            await GetAsync<CampaignSettings>(Path) with
            {
                LinkCap = linkCap,
                TriggerLevel = triggerLevel,
            },
            Aborted
        );
        return Done("The campaign now follows the recommendation.");
    }

    private static List<(double, double)> Points(IEnumerable<LinkChoice> choices) =>
        [.. choices.Select(choice => (choice.Mails, choice.Gain))];
}
