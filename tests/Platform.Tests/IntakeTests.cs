using System.Net;
using System.Net.Http.Json;
using Headroom.ApiTypes;
using Headroom.Domain;
using Headroom.Messages;
using Headroom.Platform.Tests.Support;

namespace Headroom.Platform.Tests;

public sealed class IntakeTests(EmbeddedPlatform platform) : IClassFixture<EmbeddedPlatform>
{
    [Fact]
    public async Task A_cancellation_that_would_change_nothing_and_a_rate_in_another_currency_are_refused()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await hotel.BookAsync("a", booking => booking with { Currency = "eur" });

        await Refused.SayingAsync("so the booking stands", platform.Api.DeleteAsync($"{hotel.Path}/bookings/a?version=1"));
        await Refused.SayingAsync("currency, EUR", hotel.BookAsync("b", booking => booking with { Currency = "USD" }));
        Assert.Equal([29, 29, 30], await hotel.AvailableAsync("STD"));
    }

    [Fact]
    public async Task A_batch_records_its_good_bookings_names_the_bad_and_goes_by_version()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        var booking = hotel.Details("a");
        var batch = new BookingBatch([
            new("a", booking with { Version = 3, Status = BookingStatus.Cancelled }),
            new("a", booking with { Version = 2 }),
            new("b", booking),
            new("c", booking with { Rate = -5 }),
        ]);

        var first = await platform.Api.PostAsync<BatchResult>($"{hotel.Path}/bookings", batch);
        var again = await platform.Api.PostAsync<BatchResult>($"{hotel.Path}/bookings", batch);
        var tooMany = await platform.Api.Http.PostAsJsonAsync(
            $"{hotel.Path}/bookings",
            new BookingBatch([.. Enumerable.Repeat(batch.Bookings[2], 1_001)]),
            Json.Options
        );

        Assert.Equal((2, 0, 0), (first.Created, again.Created, again.Changed));
        Assert.Equal((3, "c", "rate"), first.Rejected.Select(each => (each.Index, each.Id, each.Field)).Single());
        Assert.Equal([29, 29, 30], await hotel.AvailableAsync("STD"));
        Assert.Equal(HttpStatusCode.BadRequest, tooMany.StatusCode);
    }

    [Fact]
    public async Task A_cancellation_with_nothing_but_an_id_stands_against_the_booking_that_follows_it()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);

        await platform.Api.DeleteAsync($"{hotel.Path}/bookings/a?version=3");
        await hotel.BookAsync("a", booking => booking with { Version = 2 });
        Assert.Equal([30, 30, 30], await hotel.AvailableAsync("STD"));

        await hotel.BookAsync("a", booking => booking with { Version = 4 });
        Assert.Equal([29, 29, 30], await hotel.AvailableAsync("STD"));
    }

    [Fact]
    public async Task A_snapshot_corrects_stock_and_price_keeps_an_upgrade_it_has_not_heard_of_and_yields_to_a_newer_one()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await hotel.SellUpgradeAsync("a");
        await hotel.WaitAsync(TimeSpan.FromHours(1));
        Task<SnapshotResult> CountAsync(int minutesAgo, int booked) =>
            platform.Api.PutAsync<SnapshotResult>(
                $"{hotel.Path}/snapshot",
                new Snapshot(Hotel.Start.AddMinutes(60 - minutesAgo), [new(Hotel.Arrival, "STE", Booked: booked, Price: 500)])
            );

        Assert.Equal(2, Assert.Single((await CountAsync(5, booked: 2)).Drift).Drift);
        Assert.Equal(1, (await CountAsync(60, booked: 0)).Outdated);
        Assert.Equal([2, 4, 5], await hotel.AvailableAsync("STE"));

        await hotel.BookAsync("b");
        await hotel.SettleAsync();
        var nights = Assert.Single(await hotel.OffersAsync("b")).Nights;
        Assert.Equal(2, nights[0].Amount / nights[1].Amount, 1);

        await CountAsync(0, booked: 4);
        await hotel.SettleAsync();
        Assert.Empty(await hotel.OffersAsync("b"));
    }

    [Fact]
    public async Task A_late_snapshot_erases_no_newer_booking_and_a_late_report_is_not_counted_twice()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await hotel.BookAsync("newer");
        Task CountAsync(DateTimeOffset at, int booked) =>
            platform.Api.PutAsync($"{hotel.Path}/snapshot", new Snapshot(at, [new(Hotel.Arrival, "STD", Booked: booked)]));

        await CountAsync(Hotel.Start.AddHours(-1), booked: 0);
        Assert.Equal(29, (await hotel.AvailableAsync("STD"))[0]);

        await CountAsync(Hotel.Start, booked: 2);
        await hotel.BookAsync("lost", booking => booking with { BookedOn = new(2027, 2, 1) });
        Assert.Equal(28, (await hotel.AvailableAsync("STD"))[0]);

        await CountAsync(Hotel.Start, booked: 1);
        await hotel.CancelAsync("lost");
        Assert.Equal(29, (await hotel.AvailableAsync("STD"))[0]);
    }

    [Fact]
    public async Task A_malformed_booking_does_not_hold_up_its_batch()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        object?[] bookings =
        [
            null,
            new { id = "a", booking = new { @class = "STD", rate = "abc" } },
            new BookingReport("b", hotel.Details("b")),
        ];

        var result = await platform.Api.PostAsync<BatchResult>($"{hotel.Path}/bookings", new { bookings });

        Assert.Equal((1, new RejectedReport(1, "a", "rate", "must be a number.")), (result.Created, result.Rejected[1]));
    }

    [Fact]
    public async Task A_silent_feed_pauses_offers_and_says_why_and_its_replay_mails_only_those_who_are_still_coming()
    {
        var hotel = await Hotel.OpenAsync(platform.Api, change: setup => setup with { MaxSilenceHours = 4 });
        await hotel.BookAsync("a");
        await hotel.RunCampaignAsync(new { state = "running", quoteMinutes = 600 });
        var quote = Assert.Single(await hotel.OffersAsync("a")).Quote;

        await hotel.WaitAsync(TimeSpan.FromHours(5));
        Assert.Contains("back office has been silent", (await platform.Api.GetAsync<OffersView>($"{hotel.Path}/bookings/a/offers")).Reason);
        Assert.Equal(HttpStatusCode.Conflict, (await hotel.AcceptAsync("a", quote)).StatusCode);
        Assert.Empty(await hotel.ListAsync("linked"));
        Assert.Contains("has been silent since Mon 1 Mar, 10:00", await OverviewAsync(hotel));

        await Task.WhenAll(
            hotel.BookAsync("coming"),
            hotel.BookAsync("cancelled"),
            hotel.BookAsync("late", booking => booking with { Arrival = new(2027, 2, 28) })
        );
        await hotel.WaitAsync(TimeSpan.FromMinutes(6));
        await hotel.CancelAsync("cancelled");
        await hotel.WaitAsync(TimeSpan.FromMinutes(15));

        Assert.Equal(["a", "coming"], (await hotel.MailAsync()).Select(mail => mail.BookingId));
        Assert.Single(await hotel.OffersAsync("a"));
    }

    [Fact]
    public async Task With_no_limit_set_a_feed_is_missed_once_it_has_shown_its_rhythm()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await hotel.BookAsync("a");
        await hotel.RunCampaignAsync();
        for (var hour = 0; hour < 30; hour++)
        {
            await hotel.WaitAsync(TimeSpan.FromHours(1));
            await platform.Api.PostAsync($"{hotel.Path}/heartbeat", null);
        }

        await hotel.WaitAsync(TimeSpan.FromHours(2));
        Assert.Single(await hotel.OffersAsync("a"));
        await hotel.WaitAsync(TimeSpan.FromHours(2));
        Assert.Empty(await hotel.OffersAsync("a"));
    }

    [Fact]
    public async Task An_agencys_alias_is_counted_apart_and_the_admin_is_told()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await Task.WhenAll(
            hotel.BookAsync("own"),
            hotel.BookAsync("alias", booking => booking with { Guest = new("ana.123@Guest.Booking.com") })
        );
        await hotel.RunCampaignAsync();

        Assert.Equal(new Funnel(Mailed: 1, 0, 0, 0, ViaAgency: 1), await hotel.FunnelAsync());
        Assert.Contains("1 booking mailed through a travel agency", await OverviewAsync(hotel));
    }

    [Theory]
    [InlineData(false, "silent yes")]
    [InlineData(true, "yes")]
    public async Task Consent_decides_who_is_invited_and_not_who_may_buy_at_the_desk(bool requireConsent, string invited)
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        foreach (var (id, consent) in new (string, bool?)[] { ("yes", true), ("no", false), ("silent", null) })
        {
            await hotel.BookAsync(id, booking => booking with { Guest = booking.Guest! with { MarketingConsent = consent } });
        }

        await hotel.RunCampaignAsync(new { state = "running", requireConsent });

        Assert.Equal(invited.Split(' '), (await hotel.MailAsync()).Select(mail => mail.BookingId).Order());
        Assert.Equal(HttpStatusCode.Conflict, (await platform.Api.Http.PostAsync($"{hotel.Path}/bookings/no/link", null)).StatusCode);
        Assert.Single(await hotel.OffersAsync("no"));
    }

    private async Task<string> OverviewAsync(Hotel hotel)
    {
        using var viewer = await Staff.JoinAsync(platform.Api, "viewer", hotel.Setup.Id);
        return await viewer.Http.GetStringAsync($"/p/{hotel.Setup.Id}/overview");
    }
}
