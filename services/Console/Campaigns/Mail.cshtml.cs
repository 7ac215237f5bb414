using System.Net;

namespace Headroom.WebConsole.Campaigns;

internal sealed class MailForm
{
    public string? Subject { get; set; }

    public string? Heading { get; set; }

    public string? Message { get; set; }

    public string? To { get; set; }

    public MailTemplate Template => new(Subject ?? "", Heading ?? "", Message ?? "");
}

[Needs(Scope.Campaigns)]
internal sealed class MailModel : PropertyPage
{
    [BindProperty]
    public MailForm Form { get; set; } = new();

    public CampaignSettings Campaign { get; private set; } = null!;

    public TemplateView Stored { get; private set; } = null!;

    public string? SentTo { get; private set; }

    private string Path => $"{P}/campaigns/{Campaign.Id}/templates/{Stored.Language}";

    public void OnGet() =>
        Form = new()
        {
            Subject = Stored.Template.Subject,
            Heading = Stored.Template.Heading,
            Message = Stored.Template.Message,
            To = Caller.Name,
        };

    public Task<IActionResult> OnGetPreviewAsync() => PreviewAsync(Stored.Template, reminder: false);

    public Task<IActionResult> OnPostPreviewAsync(bool reminder) => PreviewAsync(Form.Template, reminder);

    public async Task<IActionResult> OnPostAsync() =>
        await TryAsync(() => Api.PutAsync(Path, Form.Template, Aborted)) ? Done("The mail is saved.") : Page();

    public async Task<IActionResult> OnPostResetAsync()
    {
        await Api.DeleteAsync(Path, Aborted);
        return Done("The built-in words are back.");
    }

    /// <summary>It stays on the page, so that words which are not saved yet are not lost.</summary>
    public async Task OnPostTestAsync() =>
        SentTo = await TryAsync(() =>
            Api.PostAsync($"{P}/mail/test", new SampleMail(Form.Template, Stored.Language, To: Form.To?.Trim()), Aborted)
        )
            ? Form.To
            : null;

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        Campaign = await GetAsync<CampaignSettings>($"/campaigns/{RouteValue("campaignId")}");
        Stored = await GetAsync<TemplateView>($"/campaigns/{Campaign.Id}/templates/{RouteValue("language")}");
    }

    private async Task<IActionResult> PreviewAsync(MailTemplate template, bool reminder)
    {
        try
        {
            // The subject is not part of the body, so it is put above it as a mail client would.
            var mail = await Api.PostAsync<MailPreview>($"{P}/mail/preview", new SampleMail(template, Stored.Language, reminder), Aborted);
            return Document(
                mail.Html.Replace("<div role=\"main\">", $"<div role=\"main\">{Strip(mail.Subject)}", StringComparison.Ordinal)
            );
        }
        catch (ApiException refusal) when (refusal.Errors.Count > 0)
        {
            return Document(
                "<!DOCTYPE html><html lang=\"en\"><title>Preview</title>"
                    + string.Concat(refusal.Errors.Select(each => Strip($"The {each.Key} {each.Value[0]}")))
            );
        }

        static string Strip(string text) =>
            $"<p style=\"margin:0 0 20px;padding:10px 14px;background:#fff;font:bold 14px/1.5 sans-serif\">{WebUtility.HtmlEncode(text)}</p>";
    }
}
