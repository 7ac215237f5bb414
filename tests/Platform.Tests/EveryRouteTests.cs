using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Headroom.Host.Client;
using Headroom.Platform.Tests.Support;
using Headroom.ServiceDefaults.Api;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Headroom.Platform.Tests;

/// <summary>Goes by the running server's own table of routes, so a new route or page is covered without a line here.</summary>
public sealed class EveryRouteTests(EmbeddedPlatform platform) : IClassFixture<EmbeddedPlatform>
{
    private static readonly string[] Public =
    [
        "/assets/console.css",
        "/health/live",
        "/health/ready",
        "/join",
        "/metrics",
        "/openapi/{documentName}.json",
        "/photos/{photoId}",
        "/reference/favicon.svg",
        "/reference/scalar.aspnetcore.js",
        "/reference/scalar.js",
        "/reference/{documentName?}",
        "/sign-in",
        "/u/{token}",
        "/u/{token}/unsubscribe",
        "/welcome",
    ];

    private static readonly string[] ForAnyCaller =
    [
        "/account",
        "/v1/properties",
        "/v1/properties/{propertyId}",
        "/v1/properties/{propertyId}/photos",
        "/{list:regex(^properties$)?}",
    ];

    private static readonly Dictionary<string, Scope[]> Roles = new()
    {
        ["viewer"] = [Scope.Reports],
        ["accountant"] = [Scope.Reports, Scope.Guests, Scope.Accounts],
        ["desk"] = [Scope.Sell, Scope.Guests],
        ["revenue_manager"] = [Scope.Reports, Scope.Bookings, Scope.Sell, Scope.Guests, Scope.Campaigns],
    };

    [Fact]
    public async Task Every_route_refuses_an_anonymous_caller_a_wrong_role_and_another_propertys_key()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        var all = Routes(hotel.Setup.Id!);
        var routes = all.FindAll(route => !route.IsPublic);
        Assert.Equal(Public, all.Where(route => route.IsPublic).Select(route => route.Pattern).Distinct().Order(StringComparer.Ordinal));
        Assert.Equal(
            ForAnyCaller,
            routes.Where(route => route.Needs is []).Select(route => route.Pattern).Distinct().Order(StringComparer.Ordinal)
        );
        Assert.True(routes.Count > 90);

        using var nobody = new Staff(platform.Visitor.BaseAddress!);
        using var stranger = new PlatformClient(platform.Visitor.BaseAddress!, "wrong");
        await AssertAllAsync(routes.Where(route => route.IsApi), HttpStatusCode.Unauthorized, nobody.Http, stranger.Http);
        await Assert.AllAsync(routes.Where(route => !route.IsApi), async route =>
            Assert.Equal("/sign-in", (await route.CallAsync(nobody.Http)).Headers.Location?.AbsolutePath)
        );

        using var neighboursKey = await platform.NewKeyAsync("elsewhere", Enum.GetValues<Scope>());
        using var neighboursAdmin = await Staff.JoinAsync(platform.Api, "admin", "elsewhere");
        var notTheirs = routes.FindAll(route => route.Needs is null || route.Pattern.Contains("{propertyId}"));
        await AssertAllAsync(notTheirs.Where(route => route.IsApi), HttpStatusCode.Forbidden, neighboursKey.Http);
        await AssertAllAsync(notTheirs.Where(route => !route.IsApi), HttpStatusCode.Forbidden, neighboursAdmin.Http);
        await AssertAllAsync(routes.Where(route => route.IsApi), HttpStatusCode.Unauthorized, neighboursAdmin.Http);

        foreach (var (role, scopes) in Roles)
        {
            using var person = await Staff.JoinAsync(platform.Api, role, hotel.Setup.Id);
            await AssertAllAsync(routes.Where(route => !route.IsApi && !route.Admits(scopes)), HttpStatusCode.Forbidden, person.Http);
        }

        foreach (var scope in Enum.GetValues<Scope>())
        {
            using var key = await platform.NewKeyAsync(hotel.Setup.Id, scope);
            await AssertAllAsync(routes.Where(route => route.IsApi && !route.Admits([scope])), HttpStatusCode.Forbidden, key.Http);
        }
    }

    [Fact]
    public async Task Reading_reports_changes_nothing_even_through_a_page_that_a_viewer_may_open()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await hotel.RunCampaignAsync();
        using var viewer = await Staff.JoinAsync(platform.Api, "viewer", hotel.Setup.Id);
        var (home, token) = ($"/p/{hotel.Setup.Id}", await viewer.FormTokenAsync("/account"));

        Assert.Equal(
            ["/v1/plans/jobs/{jobId:guid}", "/v1/plans/{model}", "/v1/plans/{model}/jobs", "/v1/properties/{propertyId}/mail/preview"],
            Routes("any")
                .Where(route =>
                    route is { IsApi: true, IsPublic: false } && route.Method != HttpMethod.Get && route.Admits([Scope.Reports])
                )
                .Select(route => route.Pattern)
                .Order(StringComparer.Ordinal)
        );
        await Assert.AllAsync(
            [
                $"{home}/campaigns/main?handler=state",
                $"{home}/campaigns/main?handler=follow",
                $"{home}/calendar/2027-03-05/STE",
                $"{home}/setup/backtest",
            ],
            async page => Assert.Equal(HttpStatusCode.Forbidden, (await viewer.PostAsync(page, token, ("state", "Ended"))).StatusCode)
        );
    }

    [Fact]
    public async Task No_list_answers_for_a_property_that_does_not_exist()
    {
        var reads = Routes("mistyped")
            .Where(route => route.Method == HttpMethod.Get && route.Path.StartsWith("/v1/properties/", StringComparison.Ordinal));
        var replies = await Task.WhenAll(reads.Select(route => platform.Api.Http.GetAsync($"{route.Path}?from=2027-03-01&to=2027-03-02")));

        // Some refuse their made-up parameters first.
        Assert.True(replies.Count(reply => reply.StatusCode == HttpStatusCode.NotFound) > 40);
        Assert.Empty(
            replies
                .Where(reply => reply.StatusCode is not (HttpStatusCode.NotFound or HttpStatusCode.BadRequest))
                .Select(reply => reply.RequestMessage!.RequestUri)
        );
    }

    [Fact]
    public async Task A_form_for_something_new_that_is_sent_twice_makes_one()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await using var admin = await Browser.SignedInAsync(platform.Api, hotel.Setup.Id);
        for (var time = 0; time < 2; time++)
        {
            await admin.OpenAsync($"{platform.Visitor.BaseAddress}p/{hotel.Setup.Id}/campaigns");
            await admin.FollowAsync("New campaign");
            await admin.Page.Locator("main form button[name=start]").First.ClickAsync();
            await admin.SaysAsync(time == 0 ? "The campaign is" : "the first time worked", within: "body");
        }

        Assert.Single(await platform.Api.ListAsync<JsonNode>($"{hotel.Path}/campaigns"));
    }

    private static Task AssertAllAsync(IEnumerable<Route> routes, HttpStatusCode status, params HttpClient[] callers) =>
        Assert.AllAsync(routes.SelectMany(_ => callers, (route, caller) => (route, caller)), async each =>
            Assert.Equal(status, (await each.route.CallAsync(each.caller)).StatusCode)
        );

    private List<Route> Routes(string property) =>
        [
            .. from endpoint in platform.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
            let pattern = $"/{endpoint.RoutePattern.RawText!.Trim('/')}"
            from method in endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? ["GET", "POST"]
            select new Route(
                HttpMethod.Parse(method),
                pattern,
                Regex.Replace(Regex.Replace(pattern.Replace("{propertyId}", property), @"\{[^{]*\?\}", ""), "{.*?}", $"{Guid.Empty}"),
                endpoint.Metadata.GetMetadata<IAllowAnonymous>() is not null,
                endpoint.Metadata.GetMetadata<NeedsAttribute>()?.AnyOf
            ),
        ];

    /// <param name="Needs">Null for a route that only those who run the platform may use.</param>
    private sealed record Route(HttpMethod Method, string Pattern, string Path, bool IsPublic, IReadOnlyList<Scope>? Needs)
    {
        public bool IsApi => Pattern.StartsWith("/v1/", StringComparison.Ordinal);

        public bool Admits(Scope[] scopes) => Needs is [] || Needs?.Any(scopes.Contains) == true;

        public Task<HttpResponseMessage> CallAsync(HttpClient http) =>
            http.SendAsync(new HttpRequestMessage(Method, Path) { Content = JsonContent.Create(new { }) });
    }
}
