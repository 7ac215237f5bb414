namespace Headroom.WebConsole.Campaigns;

/// <summary>Creates a campaign, or changes one.</summary>
[Needs(Scope.Campaigns)]
internal sealed class SettingsModel : PropertyPage
{
    /// <summary>Where a new campaign starts. The API's own defaults leave out these choices, which an admin sees here and can undo.</summary>
    private static readonly CampaignSettings Suggested = new()
    {
        State = CampaignState.Paused,
        Name = "Upgrade offers",
        QuietHours = new(new TimeOnly(21, 0), new TimeOnly(8, 0)),
        Exclude = new() { Groups = true },
        ControlShare = 0.1,
    };

    [BindProperty]
    public CampaignForm Form { get; set; } = new();

    public CampaignSettings Stored { get; private set; } = Suggested;

    public bool IsNew => Stored.Id is null;

    public void OnGet() => Form = CampaignForm.Of(Stored, Property);

    public async Task<IActionResult> OnPostAsync(bool start)
    {
        AddErrors(Form.Validate());
        var id = Stored.Id ?? NewId(Form.Name, "campaign", await ListAsync<CampaignSettings>("/campaigns"), each => (each.Id, each.Name));
        var settings = Form.ApplyTo(Stored, Property) with { State = start ? CampaignState.Running : Stored.State };
        return await TryAsync(() => Api.PutAsync($"{P}/campaigns/{id}", settings, Aborted), CampaignForm.FieldOf)
            ? Done(start ? "The campaign is running." : "The campaign is saved.", $"{Home}/campaigns/{id}")
            : Page();
    }

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        Stored = RouteData.Values.ContainsKey("campaignId")
            ? await GetAsync<CampaignSettings>($"/campaigns/{RouteValue("campaignId")}")
            : Suggested;
    }
}
