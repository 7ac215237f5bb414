namespace Headroom.WebConsole.Campaigns;

[Needs(Scope.Reports)]
internal sealed class CampaignsModel : PropertyPage
{
    public List<CampaignSettings> Campaigns { get; private set; } = [];

    public async Task OnGetAsync() => Campaigns = await ListAsync<CampaignSettings>("/campaigns");
}
