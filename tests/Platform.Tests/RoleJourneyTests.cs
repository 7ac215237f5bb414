using System.Text.Json.Nodes;
using Headroom.Domain.Offers;
using Headroom.Platform.Tests.Support;
using Microsoft.Playwright;

namespace Headroom.Platform.Tests;

public sealed class RoleJourneyTests(EmbeddedPlatform platform) : IClassFixture<EmbeddedPlatform>
{
    private static readonly DateOnly Today = DateOnly.FromDateTime(Hotel.Start.Date);

    [Fact]
    public async Task A_revenue_manager_reads_a_fee_marks_an_event_tunes_the_campaign_and_rewrites_its_mail()
    {
        var hotel = await BusyHotelAsync();
        await using var manager = await JoinAsync("revenue_manager", hotel);
        await manager.ShowsAsync("Overview");

        await manager.FollowAsync("Calendar");
        await manager.ShowsAsync("Calendar");
        await manager.Page.Locator($"a[href$='{Hotel.Arrival:O}/STE']").ClickAsync();
        await manager.SaysAsync("A guest in Standard is asked €");
        await manager.SaysAsync("Suite has 4 rooms free");
        await manager.ShowsAsync("Suite, Friday 5 March");
        await manager.FillAsync(("Demand, times the usual", "20"));
        await manager.PressAsync("Save");
        await manager.SaysAsync("Saved.");
        await hotel.SettleAsync();
        await manager.Page.ReloadAsync();
        await manager.SaysAsync("Offers are off: the rooms are worth more");

        await manager.FollowAsync("Campaigns");
        await manager.ShowsAsync("Campaigns");
        await manager.FollowAsync("main");
        await manager.FollowAsync("Settings");
        await manager.FillAsync(
            ("Or ask only these fees a night", "80 9,5"),
            ("Leave out segments", "Crew, Staff"),
            ("Quiet from", "22:00")
        );
        await manager.Field("Second chance").UncheckAsync();
        await manager.PressAsync("Save");
        await manager.SaysAsync("must be amounts with spaces between them");
        await manager.ShowsAsync("Campaign settings");
        await manager.FillAsync(("Or ask only these fees a night", "80 99.50"), ("Quiet until", "07:30"));
        await manager.PressAsync("Save");
        await manager.SaysAsync("The campaign is saved.");
        var saved = await platform.Api.GetAsync<CampaignSettings>($"{hotel.Path}/campaigns/main");
        Assert.Equal([80, 99.5m], saved.FeeList);
        Assert.Equal(["Crew", "Staff"], saved.Exclude.Segments);
        Assert.Equal((false, true, new QuietHours(new(22, 0), new(7, 30))), (saved.SecondChance, saved.WaitWhenScarce, saved.QuietHours));

        await RewriteTheMailAsync(manager, hotel);
        await manager.FollowAsync("main");
        foreach (var (button, state) in new[] { ("Pause", "Paused"), ("Resume", "Running"), ("End", "Ended") })
        {
            await manager.PressAsync(button);
            await manager.SaysAsync($"{state} · All arrivals");
        }
    }

    [Fact]
    public async Task The_desk_sells_in_two_clicks_and_looks_after_a_guests_links()
    {
        var hotel = await BusyHotelAsync();
        await using var desk = await JoinAsync("desk", hotel);
        await desk.ShowsAsync("Desk");
        Assert.Empty(await platform.Api.ListAsync<JsonNode>($"{hotel.Path}/bookings/today/quotes"));

        await desk.FollowAsync("Suite · €");
        await desk.ShowsAsync("Upgrade Tom <b>Today");
        await desk.PressAsync("Sell Suite");
        await desk.SaysAsync($"Tom <b>Today is upgraded to Suite for €");
        await desk.SaysAsync($"€{(await hotel.ChargesAsync())[^1]:0}.");

        await desk.FollowAsync("Guests");
        await desk.ShowsAsync("Guests");
        await desk.FillAsync(("Name, address or booking", "LATER"));
        await desk.PressAsync("Search");
        await desk.FollowAsync("Lea Later");
        await desk.PressAsync("Revoke links");
        await desk.SaysAsync("Staff revoked the link");
        await desk.PressAsync("Suppress address");
        await desk.PressAsync("Resend a link");
        await desk.SaysAsync("The address is suppressed.");
        await desk.PressAsync("Allow mail again");
        await desk.PressAsync("Resend a link");
        await desk.SaysAsync("A new link is on its way.");
        await desk.ShowsAsync("Lea Later");

        await desk.OpenAsync($"{platform.Visitor.BaseAddress}p/{hotel.Setup.Id}/overview");
        await desk.ShowsAsync("You do not have access to this");
    }

    [Fact]
    public async Task A_viewer_reads_results_is_offered_no_change_and_can_change_their_password()
    {
        var hotel = await BusyHotelAsync();
        await using var viewer = await JoinAsync("viewer", hotel);
        await viewer.SaysAsync($"Upgrade revenue€{(await hotel.ChargesAsync()).Single():0}");
        Assert.Equal(
            ["Overview", "Calendar", "Campaigns", "Capacity", "Plans", "Money", "Your account"],
            await viewer.Page.Locator("header nav a").AllInnerTextsAsync()
        );

        await viewer.FollowAsync("Campaigns");
        await viewer.FollowAsync("main");
        await viewer.ShowsAsync("main");
        await Assertions.Expect(viewer.Page.Locator("main button")).ToHaveCountAsync(0);

        await viewer.FollowAsync("Your account");
        await viewer.ShowsAsync("Your account");
        await viewer.FillAsync(("Current password", Staff.Password), ("New password", "another few words"));
        await viewer.PressAsync("Change password");
        await viewer.SaysAsync("Your password has changed");
        await viewer.PressAsync("Sign out");
        await viewer.ShowsAsync("Sign in");
        await viewer.FillAsync(("E-mail address", $"viewer@{hotel.Setup.Id}.example"), ("Password", "another few words"));
        await viewer.PressAsync("Sign in");
        await viewer.SaysAsync("Overview", within: "h1");
    }

    [Fact]
    public async Task An_admin_exports_and_erases_a_guest_and_the_ledger_stays_whole()
    {
        var hotel = await BusyHotelAsync();
        var charges = await hotel.ChargesAsync();
        await using var admin = await JoinAsync("admin", hotel);
        await admin.FollowAsync("Guests");
        await admin.FollowAsync("Upgraded or best class");
        await admin.FollowAsync("Booking bought");
        await admin.UnfoldAsync("Why this fee");
        await admin.ShowsAsync("Booking bought");
        await admin.FollowAsync("Export or erase");
        await admin.ShowsAsync("Personal data");

        var download = await admin.Page.RunAndWaitForDownloadAsync(() => admin.PressAsync("Download"));
        var booking = JsonNode.Parse(await File.ReadAllTextAsync(await download.PathAsync()))!["bookings"]!.AsArray().Single()!;
        Assert.Equal(
            (hotel.EmailOf("bought"), charges[0]),
            ((string?)booking["guest"]!["email"], (decimal)booking["charges"]![0]!["amount"]!)
        );
        Assert.Contains("upgraded", booking["timeline"]!["items"]!.AsArray().Select(item => (string?)item!["what"]));

        await admin.UnfoldAsync("Erase");
        await admin.PressAsync("Erase for good");
        await admin.SaysAsync("erased from 1 booking");
        Assert.Equal(charges, await hotel.ChargesAsync());
    }

    private static async Task RewriteTheMailAsync(Browser manager, Hotel hotel)
    {
        await manager.FollowAsync("Mail");
        await manager.FollowAsync("Español");
        var preview = manager.Page.FrameLocator("iframe").Locator("body");
        await Assertions.Expect(preview).ToContainTextAsync("Hola, Ana Example");
        await manager.FillAsync(("Message", "Hola {{ gest }}"));
        await manager.PressAsync("Preview");
        await Assertions.Expect(preview).ToContainTextAsync("The message names a field that does not exist");
        await manager.FillAsync(("Message", "¡Buenas, {{ guest }}!"), ("Send a test to", hotel.EmailOf("test")));
        await manager.PressAsync("Send test");
        await manager.SaysAsync("A test is on its way");
        await manager.PressAsync("Save");
        await manager.SaysAsync("The mail is saved.");
        await Assertions.Expect(preview).ToContainTextAsync("¡Buenas, Ana Example!");
        await manager.ShowsAsync("The invitation");
        Assert.Contains("¡Buenas, Ana Example!", Assert.Single(await hotel.MailAsync("test")).Text);
    }

    /// <summary>One guest has bought, one arrives today, and one holds a link.</summary>
    private async Task<Hotel> BusyHotelAsync()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await hotel.SellUpgradeAsync("bought");
        await hotel.BookAsync("today", booking =>
            booking with
            {
                Arrival = Today,
                Departure = Today.AddDays(2),
                Guest = new(Name: "Tom <b>Today"),
            }
        );
        await hotel.BookAsync("later", booking => booking with { Guest = booking.Guest! with { Name = "Lea Later" } });
        await hotel.SettleAsync();
        return hotel;
    }

    private async Task<Browser> JoinAsync(string role, Hotel hotel)
    {
        var browser = await Browser.StartAsync();
        await browser.OpenAsync(await Staff.InviteAsync(platform.Api, $"{role}@{hotel.Setup.Id}.example", role, hotel.Setup.Id));
        await browser.ShowsAsync("Choose your password");
        await browser.FillAsync(("Password", Staff.Password));
        await browser.PressAsync("Save and sign in");
        return browser;
    }
}
