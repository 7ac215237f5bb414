namespace Headroom.WebConsole.Webhooks;

internal sealed class WebhookForm
{
    public string? Id { get; set; }
    public string? Url { get; set; }
    public string[] Events { get; set; } = [];
}

[Needs(Scope.Setup)]
internal sealed class WebhooksModel : PropertyPage
{
    [BindProperty]
    public WebhookForm Form { get; set; } =
        new() { Events = [.. EventType.All.Except([EventType.GuestMessage]).Select(type => type.Name)] };

    public List<WebhookView> Webhooks { get; private set; } = [];

    public async Task<IActionResult> OnPostAsync()
    {
        var errors = new FieldErrors();
        errors.Require(Identifier.IsValid(Form.Id), nameof(Form.Id), Identifier.Rule);
        errors.Require(!Webhooks.Exists(each => each.Id == Form.Id), nameof(Form.Id), "is taken.");
        AddErrors(errors);
        return await TryAsync(() => Api.PutAsync($"{P}/webhooks/{Form.Id}", new WebhookSetup(Form.Url ?? "", Form.Events), Aborted))
            ? Done("The webhook is added. Give its secret to whoever checks the signatures.", $"{Request.Path}/{Form.Id}")
            : Page();
    }

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        Webhooks = await ListAsync<WebhookView>("/webhooks");
    }
}
