using System.Net;
using System.Text.Json.Nodes;
using Headroom.Platform.Tests.Support;

namespace Headroom.Platform.Tests;

public sealed class SignInTests(EmbeddedPlatform platform, Postgres postgres) : IClassFixture<EmbeddedPlatform>
{
    [Fact]
    public async Task Five_wrong_passwords_lock_the_account_until_an_admin_gives_a_new_link()
    {
        using var person = await Staff.JoinAsync(platform.Api, "viewer", "hotel");
        using var guesser = new Staff(platform.Visitor.BaseAddress!);
        for (var attempt = 0; attempt < 5; attempt++)
        {
            await guesser.SignInAsync(person.Email, $"guess number {attempt}");
        }

        Assert.Contains(
            "an account is locked",
            await (await guesser.SignInAsync(person.Email, Staff.Password)).Content.ReadAsStringAsync()
        );
        Assert.Contains(await platform.Api.ListAsync<JsonNode>("/v1/audit"), entry =>
            $"{entry["actor"]} {entry["action"]}" == $"{person.Email} Was locked out"
        );

        var link = await Staff.InviteAsync(platform.Api, person.Email, "viewer", "hotel");
        Assert.Equal(HttpStatusCode.Redirect, (await person.Http.GetAsync("/account")).StatusCode);
        await person.SubmitAsync(link, ("Form.NewPassword", "a new set of words"));
        Assert.Contains("This link no longer works", await guesser.Http.GetStringAsync(link));
        Assert.Equal(
            "/",
            $"{(await guesser.SignInAsync(person.Email, "a new set of words", "?returnUrl=//elsewhere.example")).Headers.Location}"
        );
    }

    [Fact]
    public async Task A_form_without_its_token_does_nothing_and_pages_allow_no_script()
    {
        using var admin = await Staff.JoinAsync(platform.Api, "admin", property: null);
        (string, string)[] key = [("Form.Id", "forged"), ("Form.Scopes", "Reports"), ("Form.AllProperties", "true")];

        Assert.Equal(HttpStatusCode.BadRequest, (await admin.PostAsync("/keys", formToken: "", key)).StatusCode);
        Assert.DoesNotContain(await platform.Api.ListAsync<JsonNode>("/v1/keys"), each => (string?)each["id"] == "forged");

        var reply = await admin.SubmitAsync("/keys", key);
        Assert.Contains("hr_", await reply.Content.ReadAsStringAsync());
        Assert.Matches("^default-src 'none';(?!.*(script|unsafe))", reply.Headers.GetValues("Content-Security-Policy").Single());
        Assert.True(reply.Headers.CacheControl!.NoStore);
    }

    [Fact]
    public async Task The_first_admins_page_is_gone_once_there_is_anybody()
    {
        using var person = await Staff.JoinAsync(platform.Api, "viewer", "hotel");
        using var latecomer = new Staff(platform.Visitor.BaseAddress!);
        var code = platform.WayIn!.Query.Split('=')[1];

        await latecomer.PostAsync(
            "/welcome",
            await latecomer.FormTokenAsync("/sign-in"),
            ("Form.Code", code),
            ("Form.Email", latecomer.Email),
            ("Form.NewPassword", Staff.Password)
        );

        Assert.Equal(0L, await platform.SqlAsync($"SELECT count(*) FROM console.people WHERE email = '{latecomer.Email}'"));
        Assert.NotEqual(HttpStatusCode.OK, (await latecomer.Http.GetAsync($"/demo?code={code}")).StatusCode);
        Assert.Equal(HttpStatusCode.Redirect, (await latecomer.Http.GetAsync("/account")).StatusCode);
    }

    [Fact]
    public async Task Public_routes_are_limited_for_each_address()
    {
        await using var limited = new EmbeddedPlatform(postgres) { Settings = [("GUEST_RATE_LIMIT", "2"), ("SIGN_IN_RATE_LIMIT", "1")] };
        await limited.InitializeAsync();
        async Task<int> StatusAsync(string path, string address) =>
            (int)(await limited.Visitor.SendAsync(new(HttpMethod.Get, path) { Headers = { { "X-Forwarded-For", address } } })).StatusCode;

        int[] statuses =
        [
            await StatusAsync("/u/a", "192.0.2.1"),
            await StatusAsync("/u/b", "192.0.2.1"),
            await StatusAsync("/u/c", "192.0.2.1"),
            await StatusAsync("/u/c", "192.0.2.2"),
            await StatusAsync("/welcome", "192.0.2.1"),
            await StatusAsync("/SIGN-IN", "192.0.2.1"),
        ];

        Assert.Equal([404, 404, 429, 404, 200, 429], statuses);
    }

    [Fact]
    public async Task A_provider_signs_in_only_an_invited_verified_address_and_then_only_that_account()
    {
        await using var provider = new IdentityProvider();
        await provider.StartAsync();
        await using var federated = new EmbeddedPlatform(postgres)
        {
            Settings =
            [
                ("OIDC_AUTHORITY", provider.Address),
                ("OIDC_CLIENT_ID", IdentityProvider.ClientId),
                ("OIDC_CLIENT_SECRET", IdentityProvider.ClientSecret),
            ],
        };
        await federated.InitializeAsync();
        await Staff.InviteAsync(federated.Api, "rita@hotel.example", "viewer", "hotel");
        await using var browser = await Browser.StartAsync();

        foreach (
            var (account, outcome) in new[]
            {
                (("1", "stranger@hotel.example", true), "no verified address"),
                (("2", "rita@hotel.example", false), "no verified address"),
                (("3", "Rita@hotel.example", true), "rita@hotel.example · Viewer"),
                (("4", "rita@hotel.example", true), "no verified address"),
            }
        )
        {
            provider.Account = account;
            await browser.Page.Context.ClearCookiesAsync();
            await browser.OpenAsync($"{federated.Visitor.BaseAddress}account");
            await browser.FollowAsync("Use your company account");
            await browser.SaysAsync(outcome);
        }

        await browser.ShowsAsync("Sign in");
    }
}
