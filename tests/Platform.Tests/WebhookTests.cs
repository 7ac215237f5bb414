using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Headroom.ApiTypes;
using Headroom.Host.Client;
using Headroom.Host.Demo;
using Headroom.Messages;
using Headroom.Platform.Tests.Support;

namespace Headroom.Platform.Tests;

public sealed class WebhookTests(Postgres postgres, EmbeddedPlatform platform) : IClassFixture<EmbeddedPlatform>, IAsyncLifetime
{
    private WebhookReceiver office = null!;

    public async ValueTask InitializeAsync() => office = await WebhookReceiver.StartAsync();

    public ValueTask DisposeAsync() => office.DisposeAsync();

    [Fact]
    public async Task Each_turn_of_an_upgrade_is_signed_and_sent_and_the_feed_says_the_same()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        var secret = (await SubscribeAsync(platform.Api, hotel)).Secret;

        var offer = await hotel.SellUpgradeAsync("a");
        await hotel.BookAsync("a", booking => booking with { Version = 2, Departure = booking.Departure.AddDays(1) });
        var newSecret = (await platform.Api.PostAsync<WebhookView>($"{hotel.Path}/webhooks/office/secret", null)).Secret;
        Assert.Equal(newSecret, (await platform.Api.PostAsync<WebhookView>($"{hotel.Path}/webhooks/office/secret", null)).Secret);
        await hotel.CancelAsync("a");
        await hotel.BookAsync("b");
        await platform.Api.PutAsync($"{hotel.Path}/bookings/b/free-upgrade", new FreeUpgrade("STE"));

        string[] types = ["upgrade.confirmed", "upgrade.changed", "upgrade.refunded", "upgrade.assigned"];
        var calls = await Task.WhenAll(types.Select(type => office.HearsAsync(type)));
        Assert.All(calls, call => Assert.True(call.IsSignedWith(secret) && call.Id == $"{call.Event.Id}"));
        Assert.True(calls[3].IsSignedWith(newSecret));
        Assert.Equal(
            [("a", "STE", offer.Total, 0), ("a", "STE", offer.Total, 0), ("a", "STD", 0, offer.Total), ("b", "STE", 0, 0)],
            calls.Select(call => call.Data<UpgradeData>()).Select(data => (data.BookingId, data.Class, data.Total, data.Refunded))
        );

        var first = await platform.Api.GetAsync<EventPage>($"{hotel.Path}/events?limit=3");
        var rest = await platform.Api.GetAsync<EventPage>($"{hotel.Path}/events?cursor={first.Next}");
        var none = await platform.Api.GetAsync<EventPage>($"{hotel.Path}/events?cursor={rest.Next}");
        Assert.Equal(calls.Select(call => call.Event.Id), first.Items.Concat(rest.Items).Select(each => each.Id));
        Assert.Equal((0, rest.Next), (none.Items.Count, none.Next));
        await hotel.AssertAllAgreesAsync();
    }

    [Fact]
    public async Task A_failed_delivery_is_logged_outlives_a_restart_and_can_be_replayed()
    {
        var database = ("DATABASE", (string?)await postgres.NewDatabaseAsync());
        office.Status = 503;
        string log;
        await using (var before = new EmbeddedPlatform(postgres) { Settings = [database] })
        {
            await before.InitializeAsync();
            var hotel = await Hotel.OpenAsync(before.Api);
            await SubscribeAsync(before.Api, hotel);
            await hotel.SellUpgradeAsync("a");
            await hotel.SettleAsync();
            log = $"{hotel.Path}/webhooks/office/deliveries";
            var failed = Assert.Single(await before.Api.ListAsync<WebhookDeliveryView>(log));
            Assert.True(failed.NextAttemptAt >= failed.Attempts[^1].At.AddSeconds(5));
        }

        office.Status = 200;
        await using var after = new EmbeddedPlatform(postgres) { Settings = [database] };
        await after.InitializeAsync();
        var delivery = await Eventually.PassesAsync(async () =>
            Assert.Single(await after.Api.ListAsync<WebhookDeliveryView>(log), each => each.State == WebhookDeliveryState.Delivered)
        );
        Assert.Equal((503, 200), (delivery.Attempts[0].Status, delivery.Attempts[^1].Status));

        await after.Api.PostAsync($"{log}/{delivery.Id}/replay", null);
        await office.HearsAsync("upgrade.confirmed", delivery.Attempts.Count);
        Assert.Single(office.Calls.DistinctBy(call => (call.Id, call.Body)));
    }

    [Fact]
    public async Task Removing_one_webhook_during_a_round_does_not_lose_the_others_outcomes()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await SubscribeAsync(platform.Api, hotel);
        await platform.Api.PutAsync($"{hotel.Path}/webhooks/old", new WebhookSetup(office.Url));
        office.Meanwhile = () => platform.Api.DeleteAsync($"{hotel.Path}/webhooks/old");

        await hotel.SellUpgradeAsync("a");
        await hotel.SettleAsync();

        var delivery = Assert.Single(await platform.Api.ListAsync<WebhookDeliveryView>($"{hotel.Path}/webhooks/office/deliveries"));
        Assert.Equal((WebhookDeliveryState.Delivered, 2), (delivery.State, office.Calls.Count));
    }

    [Fact]
    public async Task A_private_target_is_refused_when_it_is_saved_and_again_when_it_is_called()
    {
        await using var strict = new EmbeddedPlatform(postgres) { Settings = [("WEBHOOK_NETWORKS", "")] };
        await strict.InitializeAsync();
        var hotel = await Hotel.OpenAsync(strict.Api);

        var reply = await strict.Api.Http.PutAsJsonAsync($"{hotel.Path}/webhooks/office", new { url = office.Url });
        Assert.Equal(HttpStatusCode.BadRequest, reply.StatusCode);
        Assert.Contains("HEADROOM_WEBHOOK_NETWORKS", await reply.Content.ReadAsStringAsync());

        // As a name would that has since come to point at this machine.
        await strict.SqlAsync(
            $"INSERT INTO demand.webhooks (property_id, id, url, enabled, secret) VALUES ('{hotel.Setup.Id}', 'office', '{office.Url}', true, 'whsec_AAAA')"
        );
        await hotel.SellUpgradeAsync("a");
        await hotel.SettleAsync();
        Assert.Contains(
            "private address",
            Assert.Single(await strict.Api.ListAsync<WebhookDeliveryView>($"{hotel.Path}/webhooks/office/deliveries")).Attempts[0].Error
        );
        Assert.Empty(office.Calls);
    }

    [Fact]
    public async Task A_rejection_undoes_the_move_and_the_charge_once_and_the_guest_is_told_and_left_alone()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await hotel.BookAsync("a");
        await hotel.RunCampaignAsync();
        var link = GuestBrowser.LinkIn(Assert.Single(await hotel.MailAsync()).Text);
        var offer = await hotel.SellUpgradeAsync("a");
        var id = Assert.Single((await platform.Api.GetAsync<EventPage>($"{hotel.Path}/events")).Items).Data.GetProperty("upgradeId");

        foreach (var accepted in new[] { true, false, false })
        {
            await platform.Api.PutAsync($"{hotel.Path}/upgrades/{id}/answer", new UpgradeAnswer(accepted));
        }

        Assert.Equal([offer.Total, -offer.Total], await hotel.ChargesAsync());
        Assert.Equal([5, 5, 5], await hotel.AvailableAsync("STE"));
        Assert.Equal("rejected", (string?)(await platform.Api.GetAsync<JsonNode>($"{hotel.Path}/bookings/a/upgrades/{id}"))["reason"]);
        Assert.Contains("refunded in full", Assert.Single(await hotel.MailAsync("upgrade_rejected")).Text);
        Assert.Contains("refunded in full", await platform.Visitor.GetStringAsync(link));
        await hotel.WaitAsync(TimeSpan.FromDays(3));
        Assert.Single(await hotel.MailAsync());
        await hotel.AssertAllAgreesAsync();
    }

    [Fact]
    public async Task A_campaign_by_webhook_reaches_a_guest_with_only_a_phone_and_sends_no_mail()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await SubscribeAsync(platform.Api, hotel, ["guest.message"]);
        await hotel.BookAsync("a", booking => booking with { Guest = new Guest(Phone: "+351 000 000 000") });
        await hotel.RunCampaignAsync(new { state = "running", sendBy = "webhook" });

        var invitation = (await office.HearsAsync("guest.message")).Data<GuestMessageData>();
        var quote = Assert.Single(GuestBrowser.OffersOn(await platform.Visitor.GetStringAsync(invitation.Link))).Quote;
        await platform.Visitor.PostAsync(invitation.Link, new FormUrlEncodedContent([new("quote", quote)]));

        Assert.Equal(("invitation", "+351 000 000 000"), (invitation.Kind, invitation.Guest.Phone));
        Assert.Equal("receipt", (await office.HearsAsync("guest.message", 1)).Data<GuestMessageData>().Kind);
        Assert.Empty(await hotel.MailAsync());
        Assert.DoesNotContain("+351", await platform.Api.Http.GetStringAsync($"{hotel.Path}/events"));
    }

    [Fact]
    public async Task An_admin_adds_a_webhook_is_told_that_it_fails_and_sends_a_delivery_again()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await using var admin = await Browser.SignedInAsync(platform.Api, hotel.Setup.Id);
        await admin.FollowAsync("Set-up");
        await admin.FollowAsync("Webhooks");
        await admin.ShowsAsync("Webhooks");
        await admin.FillAsync(("Name", "office"), ("Address", office.Url));
        await admin.PressAsync("Add webhook");
        await admin.SaysAsync("Nothing sent yet");

        office.Status = 410;
        await hotel.SellUpgradeAsync("a");
        await hotel.SettleAsync();
        await admin.FollowAsync("Overview");
        await admin.SaysAsync("1 webhook call not delivered");

        office.Status = 200;
        await admin.FollowAsync("Webhooks");
        await admin.FollowAsync("office");
        await admin.PressAsync("Turn on");
        await admin.PressAsync("Send again");
        await admin.SaysAsync("being sent again");
        await admin.ShowsAsync("office");
        await office.HearsAsync("upgrade.confirmed", 1);
    }

    private Task<WebhookView> SubscribeAsync(PlatformClient api, Hotel hotel, string[]? events = null) =>
        api.PutAsync<WebhookView>($"{hotel.Path}/webhooks/office", new WebhookSetup(office.Url, events));
}
