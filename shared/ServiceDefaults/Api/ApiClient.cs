using System.Net;
using System.Text.Json;
using Headroom.Domain;
using Microsoft.AspNetCore.WebUtilities;

namespace Headroom.ServiceDefaults.Api;

/// <summary>The API refused a call, or did not answer.</summary>
/// <param name="errors">For bad input, the causes by field.</param>
public sealed class ApiException(HttpStatusCode status, string detail, IDictionary<string, string[]>? errors = null) : Exception(detail)
{
    public HttpStatusCode Status => status;

    public IDictionary<string, string[]> Errors => errors ?? new Dictionary<string, string[]>();
}

/// <summary>The public API. The console's pages and the commands have no other way to the services.</summary>
public class ApiClient(HttpClient http)
{
    public HttpClient Http => http;

    public static string PropertyPath(string id) => $"/v1/properties/{Uri.EscapeDataString(id)}";

    public Task<T> GetAsync<T>(string path, CancellationToken cancellation = default) =>
        SendAsync<T>(HttpMethod.Get, path, null, cancellation);

    public Task<T> PostAsync<T>(string path, object? body, CancellationToken cancellation = default) =>
        SendAsync<T>(HttpMethod.Post, path, body, cancellation);

    public Task PostAsync(string path, object? body, CancellationToken cancellation = default) =>
        SendAsync(HttpMethod.Post, path, body, cancellation);

    public Task<T> PutAsync<T>(string path, object body, CancellationToken cancellation = default) =>
        SendAsync<T>(HttpMethod.Put, path, body, cancellation);

    public Task PutAsync(string path, object body, CancellationToken cancellation = default) =>
        SendAsync(HttpMethod.Put, path, body, cancellation);

    public Task DeleteAsync(string path, CancellationToken cancellation = default) =>
        SendAsync(HttpMethod.Delete, path, null, cancellation);

    /// <summary>Reads every page.</summary>
    public async Task<List<T>> ListAsync<T>(string path, string? cursor = null, CancellationToken cancellation = default)
    {
        var items = new List<T>();
        do
        {
            var page = await GetAsync<Page<T>>(cursor is null ? path : QueryHelpers.AddQueryString(path, "cursor", cursor), cancellation);
            items.AddRange(page.Items);
            cursor = page.Next;
        } while (cursor is not null);
        return items;
    }

    /// <param name="body">A stream is sent as it is, and anything else as JSON.</param>
    /// <returns>The reply's text.</returns>
    /// <exception cref="ApiException">The reply is not a success.</exception>
    public async Task<string> SendAsync(HttpMethod method, string path, object? body, CancellationToken cancellation = default)
    {
        using var reply = await OpenAsync(method, path, body, cancellation);
        return await reply.Content.ReadAsStringAsync(cancellation);
    }

    /// <summary>Like <see cref="SendAsync"/>, for a reply that may be too large to hold. The caller reads it and disposes of it.</summary>
    public async Task<HttpResponseMessage> OpenAsync(HttpMethod method, string path, object? body, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(method, path)
        {
            Content =
                body is Stream file ? new StreamContent(file)
                : body is null ? null
                : JsonContent.Create(body, options: Json.Options),

            // A file is sent only once the server has agreed to its size.
            Headers = { ExpectContinue = body is Stream },
        };
        try
        {
            var reply = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
            if (reply.IsSuccessStatusCode)
            {
                return reply;
            }

            using var refusal = reply;

            var problem =
                reply.Content.Headers.ContentType?.MediaType == "application/problem+json"
                    ? await reply.Content.ReadFromJsonAsync<HttpValidationProblemDetails>(cancellation)
                    : null;
            var detail = problem?.Detail ?? $"{method} {path} was answered with {(int)reply.StatusCode} {reply.ReasonPhrase}.";
            throw new ApiException(reply.StatusCode, detail, problem?.Errors);
        }
        catch (HttpRequestException error)
        {
            throw new ApiException(HttpStatusCode.BadGateway, $"The platform at {http.BaseAddress} does not answer: {error.Message}");
        }
    }

    private async Task<T> SendAsync<T>(HttpMethod method, string path, object? body, CancellationToken cancellation) =>
        JsonSerializer.Deserialize<T>(await SendAsync(method, path, body, cancellation), Json.Options)!;
}
