using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Headroom.Host.Client;

namespace Headroom.Platform.Tests.Support;

/// <summary>Somebody at the console, as plain HTTP with cookies. Redirects are not followed, so that a test can see them.</summary>
internal sealed class Staff(Uri console, SocketsHttpHandler? connection = null) : IDisposable
{
    public const string Password = "correct horse battery";

    public HttpClient Http { get; } =
        new(connection ?? new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false })
        {
            BaseAddress = console,
            DefaultRequestHeaders = { Accept = { new("text/html") } },
        };

    public string Email { get; } = $"{Guid.NewGuid():N}"[..8] + "@staff.example";

    /// <param name="property">Null for every property.</param>
    /// <returns>The link that sets the password.</returns>
    public static async Task<string> InviteAsync(PlatformClient api, string email, string role, string? property) =>
        (string)
            (
                await api.PostAsync<JsonNode>(
                    "/v1/invitations",
                    new
                    {
                        email,
                        role,
                        properties = property is null ? null : new[] { property },
                    }
                )
            )["link"]!;

    public static async Task<Staff> JoinAsync(PlatformClient api, string role, string? property)
    {
        var staff = new Staff(api.Http.BaseAddress!);
        var reply = await staff.SubmitAsync(await InviteAsync(api, staff.Email, role, property), ("Form.NewPassword", Password));
        Assert.Equal(HttpStatusCode.Redirect, reply.StatusCode);
        return staff;
    }

    public Task<HttpResponseMessage> SignInAsync(string email, string password, string query = "") =>
        SubmitAsync($"/sign-in{query}", ("Form.Email", email), ("Form.Password", password));

    public async Task<string> FormTokenAsync(string page) =>
        Regex.Match(await Http.GetStringAsync(page), """name="__RequestVerificationToken" type="hidden" value="([^"]+)""").Groups[1].Value;

    /// <summary>Opens a page and posts a form to it, as a browser would.</summary>
    public async Task<HttpResponseMessage> SubmitAsync(string page, params (string Name, string Value)[] fields) =>
        await PostAsync(page, await FormTokenAsync(page), fields);

    public Task<HttpResponseMessage> PostAsync(string address, string formToken, params (string Name, string Value)[] fields) =>
        Http.PostAsync(
            address,
            new FormUrlEncodedContent(
                fields.Append(("__RequestVerificationToken", formToken)).Select(each => KeyValuePair.Create(each.Item1, each.Item2))
            )
        );

    public void Dispose() => Http.Dispose();
}
