using System.Text.Json;
using Headroom.Domain;
using Headroom.ServiceDefaults.Api;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;

namespace Headroom.Host.Client;

/// <summary>The public API, as a back office would call it.</summary>
internal sealed class PlatformClient(Uri address, string apiKey) : IDisposable
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(100);

    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = !address.IsLoopback })
    {
        BaseAddress = address,
        Timeout = TimeSpan.FromMinutes(10),
        DefaultRequestHeaders = { Authorization = new("Bearer", apiKey) },
    };

    public static string PropertyPath(string id) => $"/v1/properties/{Uri.EscapeDataString(id)}";

    public Task<T> GetAsync<T>(string path, CancellationToken cancellation = default) =>
        SendAsync<T>(HttpMethod.Get, path, null, cancellation);

    public Task PutAsync(string path, object body, CancellationToken cancellation = default) =>
        SendAsync<JsonElement>(HttpMethod.Put, path, JsonContent.Create(body, options: Json.Options), cancellation);

    /// <summary>Reads every page.</summary>
    public async Task<List<T>> ListAsync<T>(string path, string? cursor = null, CancellationToken cancellation = default)
    {
        var items = new List<T>();
        do
        {
            var page = await GetAsync<Page<T>>(cursor is null ? path : QueryHelpers.AddQueryString(path, "cursor", cursor), cancellation);
            items.AddRange(page.Items);
            cursor = page.Next;
        }
        while (cursor is not null);
        return items;
    }

    /// <summary>With all services in one process, this returns once they have caught up.</summary>
    public Task SetClockAsync(DateTimeOffset now, bool running = false, CancellationToken cancellation = default) =>
        PutAsync("/v1/sandbox/clock", new { now, running }, cancellation);

    /// <summary>Uploads a file and waits for its import to end.</summary>
    public async Task<ImportReply> ImportAsync(
        string propertyId, Stream file, bool dryRun = false, CancellationToken cancellation = default)
    {
        var imports = $"{PropertyPath(propertyId)}/imports";
        var job = await SendAsync<ImportReply>(HttpMethod.Post, $"{imports}?dryRun={dryRun}", new StreamContent(file), cancellation);
        while (job.State == "running")
        {
            await Task.Delay(PollInterval, cancellation);
            job = await GetAsync<ImportReply>($"{imports}/{job.Id}", cancellation);
        }

        return job;
    }

    public void Dispose() => Http.Dispose();

    private async Task<T> SendAsync<T>(HttpMethod method, string path, HttpContent? body, CancellationToken cancellation)
    {
        // A file is sent only once the server has agreed to its size.
        using var request = new HttpRequestMessage(method, path) { Content = body, Headers = { ExpectContinue = body is StreamContent } };
        try
        {
            using var reply = await Http.SendAsync(request, cancellation);
            if (reply.IsSuccessStatusCode)
            {
                return (await reply.Content.ReadFromJsonAsync<T>(Json.Options, cancellation))!;
            }

            var problem = reply.Content.Headers.ContentType?.MediaType == "application/problem+json"
                ? await reply.Content.ReadFromJsonAsync<ProblemDetails>(cancellation)
                : null;
            throw new CommandException(
                problem?.Detail ?? $"{method} {path} was answered with {(int)reply.StatusCode} {reply.ReasonPhrase}.");
        }
        catch (HttpRequestException error)
        {
            throw new CommandException($"The platform at {address} does not answer: {error.Message}");
        }
    }
}
