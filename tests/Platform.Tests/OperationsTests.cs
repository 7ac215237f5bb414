using System.Net;
using Headroom.ApiTypes;
using Headroom.Messages;
using Headroom.Platform.Tests.Support;
using Headroom.ServiceDefaults.Operations;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace Headroom.Platform.Tests;

public sealed class OperationsTests(EmbeddedPlatform platform) : IClassFixture<EmbeddedPlatform>
{
    [Fact]
    public async Task An_operator_reads_a_dead_letter_mends_its_cause_and_retries_it()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await platform.SqlAsync($"ALTER TABLE settlement.entries ADD CONSTRAINT broken CHECK (property_id <> '{hotel.Setup.Id}')");
        var offer = await hotel.SellUpgradeAsync("a");
        await hotel.SettleAsync();
        await platform.SqlAsync("UPDATE settlement.inbox SET failures = 15, due_at = now() WHERE error IS NOT NULL");
        await Eventually.PassesAsync(async () => Assert.Equal((1, false), await VitalAsync("settlement", "inbox.dead_letters")));
        await using var admin = await Browser.StartAsync();
        await admin.JoinAsync(platform.Api, property: null);

        await admin.FollowAsync("Operations");
        await admin.UnfoldAsync("violates check constraint");
        await admin.SaysAsync("\"bookingId\": \"a\"");
        await admin.ShowsAsync("Operations");
        await admin.PressAsync("Retry now");
        await admin.SaysAsync("still not through");
        await platform.SqlAsync("ALTER TABLE settlement.entries DROP CONSTRAINT broken");
        await admin.UnfoldAsync("violates check constraint");
        await admin.PressAsync("Retry now");

        await admin.SaysAsync("The message went through");
        Assert.Equal([offer.Total], await hotel.ChargesAsync());
        Assert.Equal((0, true), await VitalAsync("settlement", "inbox.dead_letters"));
    }

    [Fact]
    public async Task A_message_that_cannot_even_be_stored_is_kept_as_a_dead_letter_until_it_is_discarded()
    {
        await platform.Services.GetRequiredService<IBus>().Publish(new FeedHeard("no\0body", 1, Hotel.Start, null, null));

        var failed = await Eventually.PassesAsync(async () =>
            Assert.Single(await platform.Api.ListAsync<FailedMessage>("/v1/operations/upgrades/failed-messages"))
        );
        Assert.Equal(("Unreadable", null), (failed.Type, failed.NextTryAt));
        Assert.StartsWith("propertyId must be", failed.Error);
        await platform.Api.DeleteAsync($"/v1/operations/upgrades/failed-messages/{failed.Id}");
        Assert.Empty(await platform.Api.ListAsync<FailedMessage>("/v1/operations/upgrades/failed-messages"));
        Assert.Equal(HttpStatusCode.NotFound, (await platform.Api.Http.GetAsync("/v1/operations/kitchen")).StatusCode);
    }

    [Fact]
    public async Task A_silent_back_office_shows_in_the_vitals()
    {
        var hotel = await Hotel.OpenAsync(platform.Api, change: setup => setup with { MaxSilenceHours = 2 });
        await hotel.SellUpgradeAsync("a");

        await hotel.WaitAsync(TimeSpan.FromHours(3));

        Assert.Equal((1, false), await VitalAsync("upgrades", "feeds.silent"));
        Assert.Equal((3 * 3_600, true), await VitalAsync("upgrades", "feed.age"));
        Assert.Equal((3 * 3_600, true), await VitalAsync("upgrades", "policy.age"));
        await hotel.RunCampaignAsync(new { state = "ended" });
    }

    [Fact]
    public async Task What_is_old_is_pruned_and_guests_are_forgotten_but_the_books_remain()
    {
        var hotel = await Hotel.OpenAsync(platform.Api, change: setup => setup with { RetentionDays = 30 });
        var offer = await hotel.SellUpgradeAsync("gone");
        await hotel.BookAsync("recent", booking => booking with { Departure = Hotel.Arrival.AddDays(20) });
        await hotel.RunCampaignAsync(new { state = "ended" });
        await hotel.WaitAsync(TimeSpan.FromDays(40));
        var own = $"WHERE property_id = '{hotel.Setup.Id}'";
        await platform.SqlAsync(
            $"""
            UPDATE policy.inbox SET handled_at = now() - interval '8 days' {own};
            INSERT INTO demand.outbox (id, type, body, created_at, sent_at)
            SELECT gen_random_uuid(), '', '', now(), now() - hours * interval '1 hour' FROM unnest(ARRAY[23, 25]) hours
            """
        );

        await Task.WhenAll(
            new[] { "demand", "policy", "upgrades", "settlement" }.Select(name =>
                platform.Services.GetRequiredKeyedService<Caretaker>(name).PruneAsync(default)
            )
        );

        Assert.Equal([offer.Total], await hotel.ChargesAsync());
        Assert.Empty(await platform.TablesMatchingAsync(hotel.EmailOf("gone")));
        Assert.Contains("bookings", await platform.TablesMatchingAsync(hotel.EmailOf("recent")));
        Assert.Equal(
            "0 1 2027-03-11 2027-04-03",
            await platform.SqlAsync(
                $"""
                SELECT concat_ws(' ', (SELECT count(*) FROM policy.inbox {own}), (SELECT count(*) FROM demand.outbox),
                    (SELECT min(date) FROM upgrades.nights {own}), (SELECT min(date) FROM policy.nights {own}))
                """
            )
        );
        await hotel.AssertAllAgreesAsync();
    }

    private async Task<(double, bool)> VitalAsync(string service, string name) =>
        (await platform.Api.GetAsync<ServiceHealth>($"/v1/operations/{service}"))
            .Vitals.Where(vital => vital.Name == $"headroom.{name}")
            .Select(vital => (vital.Value, vital.IsWell))
            .Single();
}
