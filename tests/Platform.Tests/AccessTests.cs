using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Headroom.Host.Client;
using Headroom.Platform.Tests.Support;
using Headroom.ServiceDefaults.Api;

namespace Headroom.Platform.Tests;

public sealed class AccessTests(EmbeddedPlatform platform, Postgres postgres) : IClassFixture<EmbeddedPlatform>
{
    /// <summary>Every operation of the OpenAPI document, with its parameters filled in.</summary>
    internal static async Task<List<(HttpMethod Method, string Path)>> RoutesAsync(HttpClient http) =>
        [
            .. from path in (await http.GetFromJsonAsync<JsonNode>("/openapi/v1.json"))!["paths"]!.AsObject()
            from operation in path.Value!.AsObject()
            orderby path.Key, operation.Key
            select (HttpMethod.Parse(operation.Key), Regex.Replace(path.Key.Replace("{service}", "policy"), "{.*?}", $"{Guid.Empty}")),
        ];

    internal static Task<HttpResponseMessage> CallAsync(HttpClient http, (HttpMethod Method, string Path) route) =>
        http.SendAsync(new HttpRequestMessage(route.Method, route.Path) { Content = JsonContent.Create(new { }) });

    [Fact]
    public async Task Nobody_grants_sees_or_takes_over_more_than_they_have()
    {
        var (own, other) = (await Hotel.OpenAsync(platform.Api), await Hotel.OpenAsync(platform.Api));
        using var boss = await Staff.JoinAsync(platform.Api, "admin", property: null);
        using var local = await platform.NewKeyAsync(own.Setup.Id, Scope.Access, Scope.Reports);
        string[] mine = [own.Setup.Id!];

        await Assert.AllAsync(
            new (string Path, object Body)[]
            {
                ("/v1/keys", new { id = "all", scopes = new[] { Scope.Reports } }),
                (
                    "/v1/keys",
                    new
                    {
                        id = "more",
                        scopes = new[] { Scope.Privacy },
                        properties = mine,
                    }
                ),
                (
                    "/v1/invitations",
                    new
                    {
                        email = "new@staff.example",
                        role = "admin",
                        properties = mine,
                    }
                ),
                (
                    "/v1/invitations",
                    new
                    {
                        email = "new@staff.example",
                        role = "viewer",
                        properties = new[] { other.Setup.Id },
                    }
                ),
                (
                    "/v1/invitations",
                    new
                    {
                        email = boss.Email,
                        role = "viewer",
                        properties = mine,
                    }
                ),
            },
            async call =>
                Assert.Equal(
                    HttpStatusCode.Forbidden,
                    (await Assert.ThrowsAsync<ApiException>(() => local.PostAsync(call.Path, call.Body))).Status
                )
        );

        Assert.StartsWith("http", await Staff.InviteAsync(local, "new@staff.example", "viewer", own.Setup.Id));
        Assert.Equal(mine, (await local.ListAsync<JsonNode>("/v1/properties")).Select(each => (string)each["id"]!));
        Assert.Equal(mine, (await local.ListAsync<JsonNode>("/v1/audit")).Select(each => (string)each["propertyId"]!).Distinct());
        using var stronger = await platform.NewKeyAsync(own.Setup.Id, Scope.Reports, Scope.Privacy);
        Assert.Single(await local.ListAsync<JsonNode>("/v1/keys"));
    }

    [Fact]
    public Task A_misspelt_limit_does_not_make_a_key_for_everything() =>
        Refused.SayingAsync(
            "scope: is not a known field",
            platform.Api.PostAsync("/v1/keys", new { id = "typo", scope = new[] { Scope.Sell } })
        );

    [Fact]
    public async Task A_key_reaches_its_own_property_until_it_is_revoked_and_is_never_stored()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        var key = await NewKeyAsync("desk", hotel.Setup.Id!);
        using var desk = new PlatformClient(platform.Visitor.BaseAddress!, key);

        Assert.Equal(HttpStatusCode.OK, (await desk.Http.GetAsync(hotel.Path)).StatusCode);
        Assert.DoesNotContain(key, (string?)await platform.SqlAsync("SELECT json_agg(k)::text FROM console.api_keys k"));
        (await platform.Api.Http.DeleteAsync("/v1/keys/desk")).EnsureSuccessStatusCode();
        Assert.Equal(HttpStatusCode.Unauthorized, (await desk.Http.GetAsync(hotel.Path)).StatusCode);
    }

    [Fact]
    public async Task Health_and_metrics_need_no_key()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await hotel.SellUpgradeAsync("a");

        Assert.Equal("Healthy", await platform.Visitor.GetStringAsync("/health/live"));
        Assert.Equal("Healthy", await platform.Visitor.GetStringAsync("/health/ready"));
        await Eventually.PassesAsync(async () =>
            Assert.Matches("headroom_purchases_total.*confirmed", await platform.Visitor.GetStringAsync("/metrics"))
        );
    }

    [Fact]
    public async Task Outside_a_sandbox_nobody_sets_the_clock_or_lists_the_mail()
    {
        await using var live = new EmbeddedPlatform(postgres) { Sandbox = false };
        await live.InitializeAsync();

        Assert.Equal(
            HttpStatusCode.NotFound,
            (await live.Api.Http.PutAsJsonAsync("/v1/sandbox/clock", new { now = Hotel.Start })).StatusCode
        );
        Assert.Equal(HttpStatusCode.NotFound, (await live.Api.Http.GetAsync("/v1/sandbox/mail")).StatusCode);
    }

    private async Task<string> NewKeyAsync(string id, string property)
    {
        var reply = await platform.Api.Http.PostAsJsonAsync("/v1/keys", new { id, properties = new[] { property } });
        return (string)(await reply.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>())!["key"]!;
    }
}
