using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using Headroom.WebConsole.Routing;

namespace Headroom.WebConsole.Operations;

/// <param name="Health">Null if it does not answer.</param>
internal sealed record ServiceReport(string Name, ServiceHealth? Health, Page<FailedMessage> Failed);

/// <summary>It names no scope, so it is for those who run the platform.</summary>
internal sealed class OperationsModel : ConsolePage
{
    private const int MessagesShown = 20,
        LongestBody = 20_000;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    public ServiceReport[] Services { get; private set; } = [];

    public static string Show(VitalView vital) =>
        (vital.Unit, vital.Value) switch
        {
            (null, var count) => $"{count:N0}",
            (_, < 120 and var seconds) => $"{seconds:0.#} s",
            (_, < 7_200 and var seconds) => $"{seconds / 60:0} min",
            (_, var seconds) => $"{seconds / 3_600:0} h",
        };

    public static string Readable(string body)
    {
        try
        {
            return body.Length > LongestBody
                ? $"{body[..LongestBody]}… The API has the rest."
                : $"{JsonNode.Parse(body)?.ToJsonString(Json.Indented)}";
        }
        catch (JsonException)
        {
            return body;
        }
    }

    public async Task OnGetAsync() => Services = await Task.WhenAll(Gateway.Services.Select(ReadAsync));

    public async Task<IActionResult> OnPostRetryAsync(string service, Guid message)
    {
        var failed = $"/v1/operations/{Segment(service)}/failed-messages";
        await Api.PostAsync($"{failed}/{message}/retry", null, Aborted);
        var again = await CatchUp.ReadAsync(
            async () =>
                (await Api.GetAsync<Page<FailedMessage>>($"{failed}?limit={MessagesShown}", Aborted)).Items.FirstOrDefault(each =>
                    each.Id == message
                ),
            read => !(read?.NextTryAt <= DateTimeOffset.UtcNow),
            Aborted
        );
        return Done(again is null ? "The message went through." : "The message is still not through.");
    }

    public async Task<IActionResult> OnPostDiscardAsync(string service, Guid message)
    {
        await Api.DeleteAsync($"/v1/operations/{Segment(service)}/failed-messages/{message}", Aborted);
        return Done("The message is discarded.");
    }

    /// <summary>This page is needed most when Demand, which lists the properties, is down.</summary>
    protected override async Task LoadAsync()
    {
        try
        {
            await base.LoadAsync();
        }
        catch (ApiException refusal) when (refusal.Status >= HttpStatusCode.InternalServerError)
        {
            // The menu then has no property's pages.
        }
    }

    private async Task<ServiceReport> ReadAsync(string service)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(Aborted);
        deadline.CancelAfter(Patience);
        try
        {
            return new(
                service,
                await Api.GetAsync<ServiceHealth>($"/v1/operations/{service}", deadline.Token),
                await Api.GetAsync<Page<FailedMessage>>($"/v1/operations/{service}/failed-messages?limit={MessagesShown}", deadline.Token)
            );
        }
        catch (Exception error) when (error is ApiException or OperationCanceledException && !Aborted.IsCancellationRequested)
        {
            return new(service, null, new([], null));
        }
    }
}
