using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using Headroom.ApiTypes;
using Headroom.Host.Client;
using Headroom.Host.Demo;
using Headroom.Platform.Tests.Support;

namespace Headroom.Platform.Tests;

public sealed class PrivacyTests(EmbeddedPlatform platform, Postgres postgres) : IClassFixture<EmbeddedPlatform>
{
    private const string Name = "Quirina Zwartveld";

    [Fact]
    public async Task Erasing_leaves_the_guest_in_no_table_even_after_a_resend_and_keeps_the_ledger()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        var guest = new Messages.Guest("quirina_z@guest.example", Name);
        await hotel.BookAsync("now", booking => booking with { Guest = guest });
        await hotel.BookAsync("past", booking =>
            booking with
            {
                Guest = guest with { Email = "Quirina_Z@guest.example" },
                Status = Messages.BookingStatus.CheckedOut,
            }
        );
        await hotel.BookAsync("other", booking => booking with { Guest = new("quirinaxz@guest.example") });
        await hotel.RunCampaignAsync();
        var link = GuestBrowser.LinkIn((await hotel.MailAsync()).Single(mail => mail.BookingId == "now").Text);
        await hotel.AcceptAsync("now", Assert.Single(await hotel.OffersAsync("now")).Quote);
        var charges = await hotel.ChargesAsync();
        Assert.NotEmpty(await platform.TablesMatchingAsync("Zwartveld|quirina_z"));

        var erasure = await platform.Api.PostAsync<Erasure>($"{hotel.Path}/personal-data/erase", new DataSubject(BookingId: "now"));
        await hotel.BookAsync("now", booking => booking with { Version = 2, Guest = guest });
        await hotel.SettleAsync();

        Assert.Equal(2, erasure.Bookings);
        Assert.Empty(await platform.TablesMatchingAsync("Zwartveld|quirina_z"));
        Assert.Equal(charges, await hotel.ChargesAsync());
        Assert.Equal(HttpStatusCode.NotFound, (await platform.Visitor.GetAsync(link)).StatusCode);
        await hotel.AssertAllAgreesAsync();
    }

    [Fact]
    public async Task A_revoked_link_stays_dead_and_only_a_resent_one_works()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await hotel.BookAsync("a");
        await hotel.RunCampaignAsync();
        var revoked = GuestBrowser.LinkIn(Assert.Single(await hotel.MailAsync()).Text);

        await platform.Api.DeleteAsync($"{hotel.Path}/bookings/a/link");
        await hotel.WaitAsync(TimeSpan.FromDays(3));
        Assert.Single(await hotel.MailAsync());
        await platform.Api.PostAsync($"{hotel.Path}/bookings/a/link", null);
        await platform.Api.PostAsync($"{hotel.Path}/bookings/a/link", null);

        var resent = GuestBrowser.LinkIn(Assert.Single((await hotel.MailAsync()).Skip(1)).Text);
        Assert.Single(GuestBrowser.OffersOn(await platform.Visitor.GetStringAsync(resent)));
        Assert.Equal(HttpStatusCode.NotFound, (await platform.Visitor.GetAsync(revoked)).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await platform.Visitor.PostAsync($"{revoked}/unsubscribe", null)).StatusCode);
    }

    [Fact]
    public async Task Traces_hold_no_token_password_or_guest()
    {
        var spans = new ConcurrentQueue<Activity>();
        using var listener = new ActivityListener { ShouldListenTo = _ => true, ActivityStopped = spans.Enqueue };
        ActivitySource.AddActivityListener(listener);

        var secrets = await UseEverythingAsync(platform.Api);

        var seen = spans
            .Where(span => span.Recorded)
            .Select(span => $"{span.DisplayName} {span.StatusDescription} {string.Join(' ', span.TagObjects)}")
            .ToList();
        Assert.Contains(seen, span => span.Contains("/u/{token}"));
        Assert.DoesNotContain(seen, span => secrets.Any(span.Contains));
    }

    [Fact]
    public async Task Neither_do_logs_at_their_most_talkative()
    {
        await using var server = ChildProcess.Headroom(
            ["serve", "--sandbox", "--port", $"{OwnPorts.Next()}"],
            new Dictionary<string, string>
            {
                ["HEADROOM_DATABASE"] = await postgres.NewDatabaseAsync(),
                ["HEADROOM_API_KEY"] = EmbeddedPlatform.AdminKey,
                ["HEADROOM_Logging__LogLevel__Default"] = "Trace",
            }
        );
        using var api = new PlatformClient(new Uri(await server.PrintsAsync(@"Headroom is listening on (\S+)")), EmbeddedPlatform.AdminKey);

        var secrets = await UseEverythingAsync(api);
        await server.SignalAsync("TERM");

        Assert.Contains("\"level\":\"Debug\"", server.Output);
        Assert.DoesNotContain(server.Output.Split('\n'), line => secrets.Any(line.Contains));
    }

    /// <returns>What must not show anywhere.</returns>
    private static async Task<string[]> UseEverythingAsync(PlatformClient api)
    {
        var hotel = await Hotel.OpenAsync(api);
        await hotel.BookAsync("a", booking => booking with { Guest = new("ottoline@guest.example", "Ottoline Featherby") });
        await hotel.RunCampaignAsync();
        var link = GuestBrowser.LinkIn(Assert.Single(await hotel.MailAsync()).Text);
        using var staff = await Staff.JoinAsync(api, "admin", hotel.Setup.Id);
        var quote = Assert.Single(GuestBrowser.OffersOn(await staff.Http.GetStringAsync(link))).Quote;
        await staff.PostAsync($"{link}", "", ("quote", quote));
        Assert.Contains("ottoline@", await staff.Http.GetStringAsync($"/p/{hotel.Setup.Id}/guests?search=Featherby"));
        await hotel.SettleAsync();
        return [link.Segments[^1], quote, "ottoline", "Featherby", Staff.Password, "CfDJ8", EmbeddedPlatform.AdminKey];
    }
}
