using System.Net;
using System.Text.Json.Nodes;
using Headroom.ApiTypes;
using Headroom.Host.Demo;
using Headroom.Platform.Tests.Support;
using Headroom.ServiceDefaults.Api;

namespace Headroom.Platform.Tests;

public sealed class RequestTests(EmbeddedPlatform platform) : IClassFixture<EmbeddedPlatform>
{
    [Fact]
    public async Task A_guest_joins_the_standby_list_withdraws_bids_and_is_charged_only_when_the_suite_comes_free()
    {
        var hotel = await FullHotelAsync("ana");
        await using var guest = await Browser.StartAsync();
        await guest.OpenAsync(GuestBrowser.LinkIn(Assert.Single(await hotel.MailAsync()).Text));
        await guest.ShowsAsync("Upgrade your stay");

        await guest.PressAsync("Join the standby list for €200.00");
        await guest.SaysAsync("We decide by Friday 5 March 2027, 9:00");
        await guest.ShowsAsync("We have your request");
        await guest.PressAsync("Withdraw my request");
        await guest.UnfoldAsync("Name your own price");
        await guest.FillAsync(("Your offer for the whole stay, from €160 to €400", "260"));
        await guest.PressAsync("Send my offer");
        await guest.SaysAsync("€260.00 in total for 2 nights");
        Assert.Empty(await hotel.ChargesAsync());

        await hotel.CancelAsync("holder", "STE");

        Assert.Equal([260], await hotel.ChargesAsync());
        Assert.Contains("Upgrade fee: €260.00", Assert.Single(await hotel.MailAsync("receipt")).Text);
        await guest.Page.ReloadAsync();
        await guest.ShowsAsync("Your upgrade is confirmed");
        await hotel.AssertAllAgreesAsync();
    }

    [Fact]
    public async Task The_highest_bid_gets_the_last_suite_and_the_others_are_told_at_the_set_time()
    {
        var hotel = await FullHotelAsync("low", "high", "gone");
        await Task.WhenAll(AskAsync(hotel, "low", 300), AskAsync(hotel, "high", 350), AskAsync(hotel, "gone", 390));
        await platform.Api.DeleteAsync($"{hotel.Path}/bookings/gone/request");

        await hotel.CancelAsync("holder", "STE");
        await hotel.WaitAsync(new DateTimeOffset(2027, 3, 5, 8, 50, 0, TimeSpan.Zero) - Hotel.Start);
        Assert.Equal("low", Assert.Single(await platform.Api.ListAsync<RequestView>($"{hotel.Path}/requests")).BookingId);
        await hotel.WaitAsync(TimeSpan.FromMinutes(10));

        Assert.Equal([350], await hotel.ChargesAsync());
        Assert.Empty(await platform.Api.ListAsync<RequestView>($"{hotel.Path}/requests"));
        Assert.Equal("low", Assert.Single(await hotel.MailAsync("request_lapsed")).BookingId);
        Assert.Equal(HttpStatusCode.Conflict, (await Assert.ThrowsAsync<ApiException>(() => AskAsync(hotel, "gone", 390))).Status);
    }

    [Fact]
    public async Task A_bid_for_a_free_suite_waits_while_the_suite_is_worth_more_to_keep()
    {
        var hotel = await Hotel.OpenAsync(platform.Api, suites: 2, setup =>
            setup with
            {
                Classes = [setup.Classes[0] with { Demand = 12 }, setup.Classes[1]],
            }
        );
        await hotel.BookAsync("ana");
        await hotel.RunCampaignAsync(new { state = "running", requests = new { bids = true } });
        await hotel.SettleAsync();
        await AskAsync(hotel, "ana", 170);
        Assert.Empty(await hotel.ChargesAsync());

        await hotel.WaitAsync(TimeSpan.FromDays(3.9));

        Assert.Equal([170], await hotel.ChargesAsync());
        var award = Assert.Single(await platform.Api.ListAsync<OfferView>($"{hotel.Path}/bookings/ana/quotes"));
        Assert.InRange(-award.Why.UpgradeValue, 1, 170);
    }

    [Fact]
    public async Task A_request_ends_uncharged_when_its_stay_changes()
    {
        var hotel = await FullHotelAsync("ana");
        await AskAsync(hotel, "ana", 300);

        await hotel.BookAsync("ana", booking => booking with { Version = 2, Departure = Hotel.Arrival.AddDays(5) });
        await hotel.CancelAsync("holder", "STE");

        Assert.Empty(await hotel.ChargesAsync());
        Assert.Single(await hotel.MailAsync("request_lapsed"));
    }

    [Theory]
    [InlineData("159", HttpStatusCode.BadRequest)]
    [InlineData("401", HttpStatusCode.BadRequest)]
    [InlineData("200.001", HttpStatusCode.BadRequest)]
    public async Task A_bid_outside_the_range_is_refused(string total, HttpStatusCode status)
    {
        var hotel = await FullHotelAsync("ana");

        var refusal = await Assert.ThrowsAsync<ApiException>(() =>
            platform.Api.PutAsync($"{hotel.Path}/bookings/ana/request", new { @class = "STE", total = JsonNode.Parse(total) })
        );

        Assert.Equal(status, refusal.Status);
    }

    [Fact]
    public async Task A_campaign_that_allows_no_requests_takes_none()
    {
        var hotel = await FullHotelAsync("ana");
        await hotel.RunCampaignAsync();

        Assert.Equal(HttpStatusCode.Conflict, (await Assert.ThrowsAsync<ApiException>(() => AskAsync(hotel, "ana", 300))).Status);
    }

    private Task AskAsync(Hotel hotel, string id, decimal total) =>
        platform.Api.PutAsync($"{hotel.Path}/bookings/{id}/request", new ClassTotal("STE", total));

    /// <summary>Its one suite is booked.</summary>
    private async Task<Hotel> FullHotelAsync(params string[] guests)
    {
        var hotel = await Hotel.OpenAsync(platform.Api, suites: 1);
        await hotel.BookAsync("holder", booking => booking with { Class = "STE" });
        await Task.WhenAll(guests.Select(id => hotel.BookAsync(id)));
        await hotel.RunCampaignAsync(
            new
            {
                state = "running",
                trialShare = 0,
                requests = new { standby = true, bids = true },
            }
        );
        await hotel.SettleAsync();
        return hotel;
    }
}
