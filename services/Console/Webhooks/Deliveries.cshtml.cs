using System.Net;

namespace Headroom.WebConsole.Webhooks;

[Needs(Scope.Setup)]
internal sealed class DeliveriesModel : PropertyPage
{
    public WebhookView Webhook { get; private set; } = null!;
    public Page<WebhookDeliveryView> Deliveries { get; private set; } = null!;

    private string Path => $"{P}/webhooks/{Webhook.Id}";

    public Task<IActionResult> OnPostSwitchAsync(bool enabled) =>
        ActAsync(
            () => Api.PutAsync(Path, new WebhookSetup(Webhook.Url, Webhook.Events, enabled), Aborted),
            enabled ? "It is on." : "It is off."
        );

    public Task<IActionResult> OnPostRotateAsync() =>
        ActAsync(() => Api.PostAsync($"{Path}/secret", null, Aborted), "There is a new secret. The old one still signs for a day.");

    public Task<IActionResult> OnPostReplayAsync(long delivery) =>
        ActAsync(() => Api.PostAsync($"{Path}/deliveries/{delivery}/replay", null, Aborted), "It is being sent again.");

    public async Task<IActionResult> OnPostRemoveAsync()
    {
        await Api.DeleteAsync(Path, Aborted);
        return Done($"{Webhook.Id} is removed.", $"{Home}/setup/webhooks");
    }

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        Webhook = (await ListAsync<WebhookView>("/webhooks")).Find(each => each.Id == RouteValue("webhookId"))
            ?? throw new ApiException(HttpStatusCode.NotFound, "There is no such webhook.");
        Deliveries = await GetPageAsync<WebhookDeliveryView>($"/webhooks/{Webhook.Id}/deliveries");
    }
}
