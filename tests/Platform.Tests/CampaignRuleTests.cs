using Headroom.ApiTypes;
using Headroom.Domain.Offers;
using Headroom.Platform.Tests.Support;
using Headroom.ServiceDefaults.Api;

namespace Headroom.Platform.Tests;

public sealed class CampaignRuleTests(EmbeddedPlatform platform) : IClassFixture<EmbeddedPlatform>
{
    [Fact]
    public async Task Those_left_out_get_nothing_unless_another_campaign_takes_them_and_nobody_is_mailed_twice()
    {
        var hotel = await Hotel.OpenAsync(platform.Api, suites: 20);
        await hotel.BookAsync("crew", booking => booking with { Segment = "CREW" });
        await hotel.BookAsync("staff", booking => booking with { RateCode = "staff" });
        await hotel.BookAsync("agency", booking => booking with { Channel = "Wholesale" });
        await hotel.BookAsync("choir", booking => booking with { Group = "CHOIR27" });
        await hotel.BookAsync("plain", booking => booking with { Segment = "Direct" });
        var exclude = new Exclusions
        {
            Segments = ["crew"],
            RateCodes = ["STAFF"],
            Channels = ["wholesale"],
            Groups = true,
        };

        await hotel.RunCampaignAsync(new { state = "running", exclude });
        Assert.Equal(["plain"], (await hotel.MailAsync()).Select(mail => mail.BookingId));
        Assert.Empty(await hotel.OffersAsync("choir"));

        await hotel.RunCampaignAsync(new { state = "running", exclude = exclude with { Groups = false } }, id: "first");
        Assert.Equal(["plain", "choir"], (await hotel.MailAsync()).Select(mail => mail.BookingId));
    }

    [Fact]
    public async Task Only_the_listed_paths_are_offered_and_a_path_must_lead_up()
    {
        var hotel = await Hotel.OpenAsync(platform.Api, change: setup =>
            setup with
            {
                Classes = [setup.Classes[0], new("DLX", 5, Price: 180), setup.Classes[1]],
            }
        );
        await hotel.BookAsync("a");
        await hotel.RunCampaignAsync(new { state = "running", paths = new[] { new UpgradePath("STD", "DLX") } });

        Assert.Equal("DLX", Assert.Single(await hotel.OffersAsync("a")).Class);
        var refusal = await Assert.ThrowsAsync<ApiException>(() =>
            hotel.RunCampaignAsync(new { state = "running", paths = new[] { new UpgradePath("STE", "STD") } })
        );
        Assert.Equal(["paths"], refusal.Errors.Keys);
    }

    [Fact]
    public async Task Mail_waits_for_the_end_of_quiet_hours_in_the_hotels_own_time()
    {
        // It is 19:00 in Tokyo.
        var hotel = await Hotel.OpenAsync(platform.Api, change: setup => setup with { TimeZone = "Asia/Tokyo" });
        await hotel.BookAsync("a");
        await hotel.RunCampaignAsync(new { state = "running", quietHours = new { from = "18:00", to = "08:00" } });

        await hotel.WaitAsync(TimeSpan.FromHours(12.9));
        Assert.Empty(await hotel.MailAsync());
        await hotel.WaitAsync(TimeSpan.FromHours(0.1));
        Assert.Single(await hotel.MailAsync());
    }

    [Fact]
    public async Task A_watching_campaign_sends_and_sells_nothing_and_says_what_it_would_have()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await hotel.BookAsync("a");
        await hotel.RunCampaignAsync(
            new
            {
                state = "running",
                watchOnly = true,
                trialShare = 0,
            }
        );
        Assert.Empty(await hotel.MailAsync());
        Assert.Empty(await hotel.OffersAsync("a"));
        var watched = (await platform.Api.GetAsync<CampaignResults>($"{hotel.Path}/campaigns/main/results")).Watched;

        await hotel.RunCampaignAsync(new { state = "running", trialShare = 0 }, id: "other");

        Assert.Single(await hotel.MailAsync());
        Assert.Equal(1, watched.Bookings);
        Assert.Equal((double)Assert.Single(await hotel.OffersAsync("a")).Total, (double)watched.MeanFee, 15.0);
    }

    [Fact]
    public async Task A_campaigns_own_words_go_out_in_their_language_as_text_and_outlive_new_settings()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await hotel.RunCampaignAsync(new { state = "paused" });
        await platform.Api.PutAsync(
            $"{hotel.Path}/campaigns/main/templates/fr",
            new MailTemplate("{{ guest }}\r\nBcc: x@y.example", "Bonjour", "<b>{{ nights }} nuits</b>")
        );
        await hotel.BookAsync("fr", booking => booking with { Guest = booking.Guest! with { Name = "Zoé", Language = "fr-CA" } });
        await hotel.BookAsync("it", booking => booking with { Guest = booking.Guest! with { Language = "it" } });
        await hotel.RunCampaignAsync();

        var mails = (await hotel.MailAsync()).ToDictionary(mail => mail.BookingId!);

        Assert.Equal(("Zoé Bcc: x@y.example", "An upgrade for your stay at Hotel Aurora"), (mails["fr"].Subject, mails["it"].Subject));
        Assert.Contains("&lt;b&gt;2 nuits", mails["fr"].Html);
        Assert.Contains("/unsubscribe", mails["fr"].Text);
    }

    [Fact]
    public async Task The_trade_off_of_a_campaign_that_has_not_started_foresees_its_mails()
    {
        var hotel = await Hotel.OpenAsync(platform.Api, suites: 20);
        await Task.WhenAll(Enumerable.Range(0, 12).Select(number => hotel.BookAsync($"g{number}")));
        await hotel.RunCampaignAsync(
            new
            {
                state = "paused",
                linkCap = 2,
                mailWindowDays = 4,
            }
        );
        await hotel.SettleAsync();

        var tradeOff = await platform.Api.GetAsync<TradeOff>($"{hotel.Path}/campaigns/main/trade-off");
        await platform.Api.PutAsync($"{hotel.Path}/campaigns/main/state", new { state = "running" });
        for (var day = 0; day < 5; day++)
        {
            await hotel.WaitAsync(TimeSpan.FromDays(1));
        }

        Assert.Equal((await hotel.MailAsync()).Count, tradeOff.Current.Mails);
        Assert.Equal(24, tradeOff.Recommended.Mails);
        Assert.True(tradeOff.Recommended.Gain > 2 * tradeOff.Current.Gain);
    }
}
