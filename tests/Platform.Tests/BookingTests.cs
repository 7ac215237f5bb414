using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using Headroom.Domain;
using Headroom.Messages;
using Headroom.Platform.Tests.Support;

namespace Headroom.Platform.Tests;

public sealed class BookingTests(EmbeddedPlatform platform) : IClassFixture<EmbeddedPlatform>
{
    [Fact]
    public async Task Stock_follows_a_booking_through_a_change_and_a_cancellation()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);

        await hotel.BookAsync("a");
        Assert.Equal([29, 29, 30], await hotel.AvailableAsync("STD"));

        await hotel.BookAsync("a", booking =>
            booking with
            {
                Version = 2,
                Class = "STE",
                Arrival = Hotel.Arrival.AddDays(1),
                Departure = Hotel.Arrival.AddDays(3),
            }
        );
        Assert.Equal([30, 30, 30], await hotel.AvailableAsync("STD"));
        Assert.Equal([5, 4, 4], await hotel.AvailableAsync("STE"));

        await hotel.CancelAsync("a");
        Assert.Equal([5, 5, 5], await hotel.AvailableAsync("STE"));
        await hotel.AssertAllAgreesAsync();
    }

    [Fact]
    public async Task A_cancellation_that_overtakes_its_booking_stands()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);

        await hotel.CancelAsync("a");
        await hotel.BookAsync("a");

        Assert.Equal(BookingStatus.Cancelled, (await hotel.BookingAsync("a")).Status);
        Assert.Equal([30, 30, 30], await hotel.AvailableAsync("STD"));
    }

    [Fact]
    public async Task The_same_booking_many_times_at_once_is_one_booking_and_one_mail()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await hotel.RunCampaignAsync();

        await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => hotel.BookAsync("a")));

        Assert.Equal([29, 29, 30], await hotel.AvailableAsync("STD"));
        Assert.Single(await hotel.MailAsync());
    }

    [Fact]
    public async Task Overselling_is_accepted_and_no_upgrade_into_that_class_is_offered()
    {
        var hotel = await Hotel.OpenAsync(platform.Api, suites: 1);
        await hotel.RunCampaignAsync();
        await Task.WhenAll("xy".Select(id => hotel.BookAsync($"{id}", booking => booking with { Class = "STE" })));
        await hotel.BookAsync("a");

        Assert.Equal([-1, -1, 1], await hotel.AvailableAsync("STE"));
        Assert.Empty(await hotel.OffersAsync("a"));
    }

    [Fact]
    public async Task A_day_use_is_stored_takes_no_room_and_gets_no_offer()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await hotel.RunCampaignAsync();

        await hotel.BookAsync("a", booking => booking with { Departure = booking.Arrival, Rate = 0 });

        Assert.Equal([30, 30, 30], await hotel.AvailableAsync("STD"));
        Assert.Empty(await hotel.OffersAsync("a"));
    }

    [Fact]
    public async Task The_calendar_takes_rooms_out_of_order_and_sets_prices_by_date()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await hotel.BookAsync("a");
        await hotel.RunCampaignAsync();
        var (calendar, night) = ($"{hotel.Path}/classes/STE/calendar", Hotel.Arrival.AddDays(1));

        await platform.Api.PutAsync(
            calendar,
            new
            {
                from = night,
                to = night,
                capacity = 0,
            }
        );
        await hotel.SettleAsync();
        Assert.Equal([5, 0, 5], await hotel.AvailableAsync("STE"));
        Assert.Empty(await hotel.OffersAsync("a"));

        await platform.Api.PutAsync(
            calendar,
            new
            {
                from = night,
                to = night,
                price = 700,
            }
        );
        await hotel.SettleAsync();
        var nights = Assert.Single(await hotel.OffersAsync("a")).Nights;
        Assert.Equal(3, nights[1].Amount / nights[0].Amount, 2);
    }

    [Theory]
    [InlineData("class", "\"XXL\"", "class", "STE, STD")]
    [InlineData("departure", "\"2027-03-01\"", "departure", "before the arrival")]
    [InlineData("arrival", "\"5 March\"", "arrival", "a date such as")]
    [InlineData("status", "\"maybe\"", "status", "checked_in")]
    [InlineData("rate", "-1", "rate", "must be from 0")]
    [InlineData("class", "null", "class", "must be text")]
    [InlineData("guest", """{"email": "a@b.example\r\nBcc: c@d.example"}""", "guest.email", "one plain address")]
    [InlineData("guest", """{"name": "A\u0000"}""", "guest.name", "one line")]
    public async Task A_bad_booking_is_refused_by_its_field(string name, string json, string field, string reason)
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        var body = System.Text.Json.JsonSerializer.SerializeToNode(hotel.Details("a"), Json.Options)!;
        body[name] = JsonNode.Parse(json);

        var reply = await platform.Api.Http.PutAsJsonAsync($"{hotel.Path}/bookings/a", body);

        Assert.Equal(HttpStatusCode.BadRequest, reply.StatusCode);
        Assert.Contains(reason, (string?)(await reply.Content.ReadFromJsonAsync<JsonNode>())!["errors"]![field]![0]);
    }

    [Fact]
    public async Task A_body_past_the_limit_is_refused_with_the_limit()
    {
        using var request = new HttpRequestMessage(HttpMethod.Put, "/v1/properties/big")
        {
            Content = new StringContent(new string(' ', 2_000_000), Encoding.UTF8, "application/json"),
            Headers = { ExpectContinue = true },
        };

        var reply = await platform.Api.Http.SendAsync(request);

        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, reply.StatusCode);
        Assert.Contains("1 MiB", await reply.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task A_property_with_bookings_keeps_their_classes_and_currency()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await hotel.BookAsync("a");

        foreach (var changed in new[] { hotel.Setup with { Currency = "USD" }, hotel.Setup with { Classes = [hotel.Setup.Classes[0]] } })
        {
            Assert.Equal(HttpStatusCode.Conflict, (await platform.Api.Http.PutAsJsonAsync(hotel.Path, changed, Json.Options)).StatusCode);
        }
    }

    [Theory]
    [InlineData("2027-03-27")]
    [InlineData("2027-10-30")]
    public async Task A_night_in_which_the_clocks_change_is_one_night(string date)
    {
        var (hotel, night) = (await Hotel.OpenAsync(platform.Api), DateOnly.ParseExact(date, "O"));
        await hotel.RunCampaignAsync(new { state = "running", offerWindowDays = 250 });
        await hotel.BookAsync("a", booking => booking with { Arrival = night, Departure = night.AddDays(1) });
        await hotel.SettleAsync();

        Assert.Equal(night, Assert.Single(Assert.Single(await hotel.OffersAsync("a")).Nights).Date);
        await hotel.AssertAllAgreesAsync();
    }

    [Fact]
    public async Task Day_uses_and_free_stays_leave_the_price_of_a_class_alone()
    {
        var hotel = await Hotel.OpenAsync(platform.Api, change: setup => setup with { Classes = [new("STE", 5), new("STD", 30)] });
        await hotel.BookAsync("pays");
        await Task.WhenAll("abc".Select(id => hotel.BookAsync($"free-{id}", booking => booking with { Rate = 0 })));
        await Task.WhenAll(
            "abc".Select(id => hotel.BookAsync($"day-{id}", booking => booking with { Departure = booking.Arrival, Rate = 30 }))
        );

        var forecast = await platform.Api.GetAsync<ApiTypes.ForecastView>(
            $"{hotel.Path}/forecast?from={Hotel.Arrival:O}&to={Hotel.Arrival:O}"
        );

        Assert.Equal(100, forecast.Nights[0].Classes[1].Price);
    }

    [Theory]
    [InlineData(8, 1)]
    [InlineData(0, 0)]
    public async Task A_fee_never_passes_a_small_retail_gap_and_no_gap_means_no_offer(int gap, int offered)
    {
        var hotel = await Hotel.OpenAsync(platform.Api, change: setup =>
            setup with
            {
                Classes = [new("STE", 5, Price: 100 + gap), new("STD", 30, Price: 100)],
            }
        );
        await hotel.RunCampaignAsync();
        await hotel.BookAsync("a", booking => booking with { Departure = booking.Arrival.AddDays(1) });

        var offers = await hotel.OffersAsync("a");

        Assert.Equal(offered, offers.Length);
        Assert.All(offers, offer => Assert.InRange(offer.Total, 0.01m, gap));
    }
}
