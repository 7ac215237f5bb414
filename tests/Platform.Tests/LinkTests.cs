using System.Net;
using Headroom.Host.Demo;
using Headroom.Platform.Tests.Support;

namespace Headroom.Platform.Tests;

public sealed class LinkTests(EmbeddedPlatform platform) : IClassFixture<EmbeddedPlatform>
{
    private const string Off = "No upgrade is available just now";

    [Fact]
    public async Task The_mail_has_no_price_and_opening_its_link_buys_and_holds_nothing()
    {
        var (hotel, link) = await MailedAsync();

        await platform.Visitor.SendAsync(new HttpRequestMessage(HttpMethod.Head, link));
        Assert.Equal(0L, await platform.SqlAsync($"SELECT count(*) FROM upgrades.quotes WHERE property_id = '{hotel.Setup.Id}'"));
        var page = await platform.Visitor.GetStringAsync(link);

        var (offer, mail) = (Assert.Single(GuestBrowser.OffersOn(page)), Assert.Single(await hotel.MailAsync()));
        Assert.Contains($"€{offer.Total}</span> in total for 2 nights", WebUtility.HtmlDecode(page));
        Assert.Contains("30 minutes", page);
        Assert.All([mail.Text, mail.Html], body => Assert.DoesNotMatch($@"EUR\b|€|\s{offer.Total:0}\b", body));
        Assert.Empty(await hotel.ChargesAsync());
        Assert.Equal([5, 5, 5], await hotel.AvailableAsync("STE"));
        Assert.Equal(["a"], await hotel.ListAsync("linked"));
    }

    [Fact]
    public async Task A_scanner_that_runs_scripts_is_not_taken_for_the_guest_and_uses_nothing_up()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await hotel.BookAsync("a");
        await hotel.RunCampaignAsync();
        var link = GuestBrowser.LinkIn(Assert.Single(await hotel.MailAsync()).Text);

        await using var scanner = await Browser.StartAsync();
        await platform.Visitor.SendAsync(new(HttpMethod.Head, link));
        await scanner.OpenAsync($"{link}/unsubscribe");
        await scanner.OpenAsync($"{link}?handler=decline");
        await scanner.OpenAsync(link);
        var scanned = Assert.Single(GuestBrowser.OffersOn(await scanner.Page.ContentAsync()));
        await hotel.WaitAsync(TimeSpan.FromHours(1));
        await platform.Visitor.SendAsync(new(HttpMethod.Get, link) { Headers = { { "Sec-Purpose", "prefetch" } } });

        Assert.Equal(new ApiTypes.Funnel(Mailed: 1, 0, 0, 0, 0), await hotel.FunnelAsync());
        Assert.Equal(["Booked", "MailSent"], (await hotel.TimelineAsync("a")).Items.Select(item => $"{item.What}"));

        // Had the scanner's look counted as a refusal, the guest would now get the lower fee of a second chance.
        await hotel.WaitAsync(TimeSpan.FromHours(20));
        Assert.InRange(
            Assert.Single(GuestBrowser.OffersOn(await platform.Visitor.GetStringAsync(link))).Total / scanned.Total,
            0.97m,
            1.03m
        );
        Assert.Equal(new ApiTypes.Funnel(Mailed: 1, Opened: 1, SawAPrice: 1, 0, 0), await hotel.FunnelAsync());
    }

    [Fact]
    public async Task A_link_pulses_off_while_the_suite_is_worth_keeping_and_on_again_without_a_mail()
    {
        var (hotel, link) = await MailedAsync();

        await platform.Api.PutAsync(
            hotel.Path,
            hotel.Setup with
            {
                Classes = [hotel.Setup.Classes[0] with { Demand = 100 }, hotel.Setup.Classes[1]],
            }
        );
        Assert.Equal(["a"], await hotel.ListAsync("waiting"));
        Assert.Contains(Off, await platform.Visitor.GetStringAsync(link));

        await platform.Api.PutAsync(hotel.Path, hotel.Setup);
        Assert.Single(await hotel.MailAsync());
        Assert.Single(GuestBrowser.OffersOn(await platform.Visitor.GetStringAsync(link)));
    }

    [Fact]
    public async Task Pausing_a_campaign_withdraws_its_links_and_quotes()
    {
        var (hotel, link) = await MailedAsync();
        var offer = GuestBrowser.OffersOn(await platform.Visitor.GetStringAsync(link))[0];

        await platform.Api.PutAsync($"{hotel.Path}/campaigns/main/state", new { state = "paused" });

        var page = await (
            await platform.Visitor.PostAsync(link, new FormUrlEncodedContent([new("quote", offer.Quote)]))
        ).Content.ReadAsStringAsync();
        Assert.Contains(Off, page);
        Assert.Contains("nothing was bought or charged", page);
        Assert.Empty(await hotel.ChargesAsync());
    }

    [Fact]
    public async Task Links_rotate_to_whoever_was_notified_longest_ago_until_the_mail_cap()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await Task.WhenAll("abc".Select(id => hotel.BookAsync($"{id}")));
        await hotel.RunCampaignAsync(
            new
            {
                state = "running",
                linkCap = 1,
                followUp = "reload",
                followUpAfterHours = 2,
            }
        );

        for (var turn = 0; turn < 8; turn++)
        {
            Assert.Single(await hotel.ListAsync("linked"));
            await hotel.WaitAsync(TimeSpan.FromHours(2));
        }

        Assert.Equal("abcabc", string.Concat((await hotel.MailAsync()).Select(mail => mail.BookingId)));
    }

    [Fact]
    public async Task A_reminder_follows_after_the_set_time_and_both_links_work()
    {
        var (hotel, _) = await MailedAsync(new { state = "running", followUpAfterHours = 24 });

        await hotel.WaitAsync(TimeSpan.FromHours(23));
        Assert.Single(await hotel.MailAsync());
        await hotel.WaitAsync(TimeSpan.FromHours(1));
        await hotel.WaitAsync(TimeSpan.FromHours(48));

        var mails = await hotel.MailAsync();
        Assert.Equal([false, true], mails.Select(mail => mail.Subject.StartsWith("Still available", StringComparison.Ordinal)));
        await Assert.AllAsync(mails, async mail =>
            Assert.Single(GuestBrowser.OffersOn(await platform.Visitor.GetStringAsync(GuestBrowser.LinkIn(mail.Text))))
        );
    }

    [Fact]
    public async Task Links_wait_for_the_trigger_level_and_the_mail_window()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await hotel.RunCampaignAsync(
            new
            {
                state = "running",
                triggerLevel = 28,
                mailWindowDays = 3,
            }
        );
        await hotel.BookAsync("a");
        await hotel.WaitAsync(TimeSpan.FromDays(1));
        Assert.Empty(await hotel.MailAsync());

        await hotel.BookAsync("later", booking => booking with { Arrival = Hotel.Arrival.AddDays(1) });

        Assert.Equal("a", Assert.Single(await hotel.MailAsync()).BookingId);
    }

    [Fact]
    public async Task Overlapping_campaigns_send_one_mail()
    {
        var (hotel, _) = await MailedAsync();

        await hotel.RunCampaignAsync(id: "another");

        Assert.Single(await hotel.MailAsync());
    }

    [Fact]
    public async Task Declining_passes_the_link_on_and_ends_the_mails()
    {
        var (hotel, link) = await MailedAsync(
            new
            {
                state = "running",
                linkCap = 1,
                followUpAfterHours = 1,
            }
        );
        await hotel.BookAsync("b");

        var reply = await platform.Visitor.PostAsync($"{link}?handler=decline", null);
        await hotel.WaitAsync(TimeSpan.FromHours(2));
        await hotel.WaitAsync(TimeSpan.FromHours(2));

        Assert.Contains("Your booking stays as it is", await reply.Content.ReadAsStringAsync());
        Assert.Equal("abb", string.Concat((await hotel.MailAsync()).Select(mail => mail.BookingId)));
    }

    [Theory]
    [InlineData("GET", 2)]
    [InlineData("POST", 1)]
    public async Task Only_a_post_unsubscribes_and_it_covers_the_guests_other_bookings(string method, int mails)
    {
        var (hotel, link) = await MailedAsync();

        var reply = await platform.Visitor.SendAsync(
            new HttpRequestMessage(HttpMethod.Parse(method), $"{link}/unsubscribe")
            {
                Content = new FormUrlEncodedContent([new("List-Unsubscribe", "One-Click")]),
            }
        );
        await hotel.BookAsync("again", booking => booking with { Guest = new(hotel.EmailOf("A")) });

        Assert.Equal(HttpStatusCode.OK, reply.StatusCode);
        Assert.Equal(mails, (await hotel.MailAsync()).Count);
    }

    [Fact]
    public async Task A_guessed_token_and_a_link_to_a_corrected_address_show_nothing()
    {
        var (hotel, link) = await MailedAsync();
        await hotel.BookAsync("a", booking => booking with { Version = 2, Guest = new("right@guest.example") });
        await hotel.SettleAsync();

        foreach (var address in new[] { $"{link}x", $"{link}" })
        {
            var reply = await platform.Visitor.GetAsync(address);
            Assert.Equal(HttpStatusCode.NotFound, reply.StatusCode);
            Assert.Contains("We do not know this link", await reply.Content.ReadAsStringAsync());
        }
    }

    [Fact]
    public async Task Names_stay_text_in_mail_and_pages()
    {
        const string Name = "<script>{{ link }}</script>";
        var hotel = await Hotel.OpenAsync(platform.Api, change: setup => setup with { Name = Name });
        await hotel.BookAsync("a", booking => booking with { Guest = booking.Guest! with { Name = Name } });
        await hotel.RunCampaignAsync();

        var mail = Assert.Single(await hotel.MailAsync());

        Assert.Contains($"Dear {Name},", mail.Text);
        Assert.All(
            [
                mail.Html,
                await platform.Visitor.GetStringAsync(GuestBrowser.LinkIn(mail.Text)),
                await platform.Api.Http.GetStringAsync("/mailbox"),
            ],
            html =>
            {
                Assert.DoesNotContain("<script>", html);
                Assert.Contains("&lt;script&gt;{{ link }}", html);
            }
        );
    }

    private async Task<(Hotel Hotel, Uri Link)> MailedAsync(object? campaign = null)
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await hotel.BookAsync("a");
        await hotel.RunCampaignAsync(campaign);
        return (hotel, GuestBrowser.LinkIn(Assert.Single(await hotel.MailAsync()).Text));
    }
}
