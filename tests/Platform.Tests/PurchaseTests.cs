using System.Net;
using Headroom.Host.Demo;
using Headroom.Platform.Tests.Support;

namespace Headroom.Platform.Tests;

public sealed class PurchaseTests(EmbeddedPlatform platform) : IClassFixture<EmbeddedPlatform>
{
    [Fact]
    public async Task Of_twenty_guests_who_accept_the_last_suite_at_once_one_gets_it_and_nineteen_are_told()
    {
        var hotel = await Hotel.OpenAsync(platform.Api, suites: 1);
        await Task.WhenAll(Enumerable.Range(0, 20).Select(guest => hotel.BookAsync($"g{guest}")));
        await hotel.RunCampaignAsync();
        var links = (await hotel.MailAsync()).Select(mail => GuestBrowser.LinkIn(mail.Text)).ToList();
        var offers = await Task.WhenAll(
            links.Select(async link => GuestBrowser.OffersOn(await platform.Visitor.GetStringAsync(link)).Single())
        );

        await Task.WhenAll(
            links.Zip(offers, (link, offer) => platform.Visitor.PostAsync(link, new FormUrlEncodedContent([new("quote", offer.Quote)])))
        );

        // A fee trial gives some guests another price, so the charge is that of whoever won.
        var charges = await hotel.ChargesAsync();
        var pages = await Task.WhenAll(links.Select(platform.Visitor.GetStringAsync));
        var winner = Assert.Single(pages.Index(), page => page.Item.Contains("Your upgrade is confirmed")).Index;
        Assert.Equal([offers[winner].Total], charges);
        Assert.Equal(
            19,
            pages.Count(page => page.Contains("another guest took the last Suite just before you. You have not been charged."))
        );
        Assert.Equal([0, 0, 1], await hotel.AvailableAsync("STE"));
        await hotel.AssertAllAgreesAsync();
    }

    [Fact]
    public async Task A_forged_borrowed_or_expired_quote_buys_nothing()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await Task.WhenAll(hotel.BookAsync("a"), hotel.BookAsync("b"), hotel.RunCampaignAsync());
        var offer = Assert.Single(await hotel.OffersAsync("a"));

        Assert.Equal(HttpStatusCode.BadRequest, (await hotel.AcceptAsync("a", offer.Quote[1..] + "x")).StatusCode);
        Assert.Equal(HttpStatusCode.BadRequest, (await hotel.AcceptAsync("a", "\0")).StatusCode);
        Assert.Equal(HttpStatusCode.BadRequest, (await hotel.AcceptAsync("b", offer.Quote)).StatusCode);
        await hotel.WaitAsync(offer.ExpiresAt - Hotel.Start);
        Assert.Equal(HttpStatusCode.Conflict, (await hotel.AcceptAsync("a", offer.Quote)).StatusCode);

        Assert.Empty(await hotel.ChargesAsync());
        Assert.Equal([5, 5, 5], await hotel.AvailableAsync("STE"));
    }

    [Fact]
    public async Task A_reused_quote_gives_its_first_purchase_even_after_a_refund()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        var offer = await hotel.SellUpgradeAsync("a");

        var repeats = await Task.WhenAll(Enumerable.Range(0, 5).Select(_ => hotel.AcceptAsync("a", offer.Quote)));
        await hotel.CancelAsync("a");
        await hotel.BookAsync("a", booking => booking with { Version = 10 });
        await hotel.SettleAsync();
        var late = await hotel.AcceptAsync("a", offer.Quote);

        Assert.Single(repeats.Append(late).Select(reply => reply.Headers.Location).Distinct());
        Assert.Equal([offer.Total, -offer.Total], await hotel.ChargesAsync());
        Assert.NotEqual(offer.Quote, Assert.Single(await hotel.OffersAsync("a")).Quote);
        await hotel.AssertAllAgreesAsync();
    }

    [Fact]
    public async Task A_quote_keeps_its_price_while_the_room_gets_dearer()
    {
        var hotel = await Hotel.OpenAsync(platform.Api, suites: 3);
        await Task.WhenAll(hotel.BookAsync("a"), hotel.BookAsync("b"), hotel.RunCampaignAsync());
        await hotel.SettleAsync();
        var kept = Assert.Single(await hotel.OffersAsync("a"));

        await Task.WhenAll("xy".Select(id => hotel.BookAsync($"{id}", booking => booking with { Class = "STE" })));
        await hotel.WaitAsync(TimeSpan.FromMinutes(29));

        Assert.True(Assert.Single(await hotel.OffersAsync("b")).Total > kept.Total);
        Assert.Equal(kept.Quote, Assert.Single(await hotel.OffersAsync("a")).Quote);
        await hotel.AcceptAsync("a", kept.Quote);
        Assert.Equal([kept.Total], await hotel.ChargesAsync());
    }

    [Fact]
    public async Task A_quote_for_other_dates_buys_nothing()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await Task.WhenAll(hotel.BookAsync("a"), hotel.RunCampaignAsync());
        var offer = Assert.Single(await hotel.OffersAsync("a"));

        await hotel.BookAsync("a", booking => booking with { Version = 2, Departure = Hotel.Arrival.AddDays(9) });
        await hotel.AcceptAsync("a", offer.Quote);

        Assert.Empty(await hotel.ChargesAsync());
    }

    [Fact]
    public async Task An_upgrade_stands_when_the_back_office_resends_the_old_class()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        var offer = await hotel.SellUpgradeAsync("a");

        await hotel.BookAsync("a", booking => booking with { Version = 2 });

        Assert.Equal("STE", (await hotel.BookingAsync("a")).Class);
        Assert.Equal([offer.Total], await hotel.ChargesAsync());
        Assert.Equal(["a"], await hotel.ListAsync("premium"));
        await hotel.AssertAllAgreesAsync();
    }

    [Fact]
    public async Task Shortening_refunds_the_dropped_night_and_cancelling_the_rest_in_whole_yen()
    {
        var hotel = await Hotel.OpenAsync(platform.Api, change: setup => setup with { Currency = "JPY" });
        var offer = await hotel.SellUpgradeAsync("a");

        await hotel.BookAsync("a", booking => booking with { Version = 2, Departure = Hotel.Arrival.AddDays(1) });
        await hotel.AssertAllAgreesAsync();
        await hotel.CancelAsync("a");

        var charges = await hotel.ChargesAsync();
        Assert.Equal([offer.Total, -offer.Nights[1].Amount, -offer.Nights[0].Amount], charges);
        Assert.All(charges, amount => Assert.Equal(0, amount.Scale));
        Assert.Equal([5, 5, 5], await hotel.AvailableAsync("STE"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_added_night_is_never_charged_and_is_flagged_if_it_has_no_suite(bool suiteTaken)
    {
        var (hotel, added) = (await Hotel.OpenAsync(platform.Api, suites: 1), Hotel.Arrival.AddDays(2));
        var offer = await hotel.SellUpgradeAsync("a");
        await hotel.BookAsync("x", booking =>
            booking with
            {
                Class = suiteTaken ? "STE" : "STD",
                Arrival = added,
                Departure = added.AddDays(1),
            }
        );

        await hotel.BookAsync("a", booking => booking with { Version = 2, Departure = added.AddDays(1) });

        Assert.Equal(suiteTaken ? [added] : [], (await hotel.BookingAsync("a")).Upgrade!.NightsNotUpgraded);
        Assert.Equal([0, 0, 0], await hotel.AvailableAsync("STE"));
        Assert.Equal([offer.Total], await hotel.ChargesAsync());
        await hotel.AssertAllAgreesAsync();
    }
}
