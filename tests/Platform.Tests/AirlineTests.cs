using System.Net;
using Headroom.ApiTypes;
using Headroom.Domain;
using Headroom.Host.Demo;
using Headroom.Messages;
using Headroom.Platform.Tests.Support;

namespace Headroom.Platform.Tests;

public sealed class AirlineTests(EmbeddedPlatform platform) : IClassFixture<EmbeddedPlatform>, IAsyncLifetime
{
    private const string HotelWords =
        @"(?i)\b(hotels?|rooms?|nights?|guests?|class(es)?|arrivals?|reception"
        + @"|habitación|noches?|estancia|chambre|nuits?|séjour|zimmer|nacht|nächte|aufenthalt|quarto|noites?|estadia)\b";

    private static readonly Leg Out = new("SW1", Hotel.Arrival),
        Onward = new("SW2", Hotel.Arrival);

    private Hotel airline = null!;

    /// <summary>Out leaves New York at 22:00, which at the airline's own office is already the next day.</summary>
    public async ValueTask InitializeAsync()
    {
        airline = await Hotel.OpenAsync(platform.Api, change: setup =>
            setup with
            {
                Name = "Swallow Air",
                Kind = PropertyKind.Airline,
                Selling = Selling.Strict,
                Classes = [new("J", 6, "Business", 400), new("Y", 60, "Economy", 100)],
            }
        );
        await ScheduleAsync(Out, flight => flight);
        await ScheduleAsync(Onward, _ => new("LIS", "FRA", "Europe/Lisbon", Hotel.Arrival.AddDays(1).ToDateTime(new(12, 0))));
        await airline.RunCampaignAsync(new { state = "running", quoteMinutes = 600 });
    }

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;

    [Fact]
    public async Task Two_passengers_on_two_legs_move_together_and_are_charged_the_total_that_they_saw()
    {
        await BookAsync("a", 2, [Out, Onward]);
        var mail = Assert.Single(await airline.MailAsync());
        Assert.Contains("SW1 JFK–LIS, Friday 5 March 2027, 22:00", mail.Text);

        await using var phone = await Browser.StartAsync();
        await phone.OpenAsync(GuestBrowser.LinkIn(mail.Text));
        await phone.ShowsAsync("Upgrade your flight");
        await phone.SaysAsync("in total for 2 passengers on 2 flights");
        var shown = Assert.Single(GuestBrowser.OffersOn(await phone.Page.ContentAsync()));
        await phone.PressAsync("Accept Business");
        await phone.ShowsAsync("Your upgrade is confirmed");

        Assert.Equal(4 * 300, shown.RetailGap);
        Assert.Equal([shown.Total], await airline.ChargesAsync());
        Assert.Equal([4, 4], await airline.AvailableAsync("J"));
        Assert.Equal([60, 60], await airline.AvailableAsync("Y"));
        await airline.AssertAllAgreesAsync();
    }

    [Fact]
    public async Task A_party_is_offered_nothing_unless_all_of_it_fits_on_every_leg_after_a_change_of_aircraft()
    {
        await Task.WhenAll(BookAsync("three", 3, [Out, Onward]), BookAsync("two", 2, [Out]), BookAsync("ten", 10, [Onward]));
        var quote = Assert.Single(await airline.OffersAsync("three")).Quote;

        await ScheduleAsync(Out, flight => flight with { Cabins = [new("J", Capacity: 2)] });

        Assert.Equal("sold_out", (string?)(await airline.DecisionAsync(await airline.AcceptAsync("three", quote)))["reason"]);
        Assert.Equal(
            (0, 1, 0),
            (
                (await airline.OffersAsync("three")).Length,
                (await airline.OffersAsync("two")).Length,
                (await airline.OffersAsync("ten")).Length
            )
        );
    }

    [Fact]
    public async Task Offers_end_at_the_cut_off_in_the_airports_own_time_and_follow_a_reschedule()
    {
        await BookAsync("a", 1, [Out]);
        var cutOff = new DateTimeOffset(2027, 3, 5, 19, 0, 0, TimeSpan.FromHours(-5));

        await airline.WaitAsync(cutOff.AddMinutes(-1) - Hotel.Start);
        var offer = Assert.Single(await airline.OffersAsync("a"));
        Assert.Equal(cutOff, offer.ExpiresAt);

        await airline.WaitAsync(TimeSpan.FromMinutes(2));
        Assert.Empty(await airline.OffersAsync("a"));
        Assert.Equal(HttpStatusCode.Conflict, (await airline.AcceptAsync("a", offer.Quote)).StatusCode);

        await ScheduleAsync(Out, flight => flight with { Departs = flight.Departs.AddHours(12) });
        await airline.WaitAsync(TimeSpan.FromHours(7));
        await SellAsync("a");
    }

    [Fact]
    public async Task A_passenger_who_drops_out_and_a_cancelled_leg_are_refunded_and_nobody_is_charged_again()
    {
        await BookAsync("a", 2, [Out, Onward]);
        var total = await SellAsync("a");

        await BookAsync("a", 4, [Out, Onward], version: 2);
        await BookAsync("a", 2, [Out, Onward], version: 3);
        await BookAsync("a", 1, [Out, Onward], version: 4);
        Assert.Equal([total, -total / 2], await airline.ChargesAsync());
        await ScheduleAsync(Out, flight => flight with { Cancelled = true });
        await BookAsync("a", 3, [Onward], version: 5);

        Assert.Equal([total, -total / 2, -total / 4], await airline.ChargesAsync());
        Assert.Equal([6, 3], await airline.AvailableAsync("J"));
        await airline.AssertAllAgreesAsync();
    }

    [Fact]
    public async Task An_upgrade_follows_a_rebooking_that_has_seats_and_is_otherwise_refunded_with_a_word_to_the_passenger()
    {
        await BookAsync("a", 2, [Out]);
        var total = await SellAsync("a");
        await BookAsync("a", 2, [Onward], version: 2);
        Assert.Equal([total], await airline.ChargesAsync());
        Assert.Equal([6, 4], await airline.AvailableAsync("J"));

        await ScheduleAsync(Out, flight => flight with { Cabins = [new("J", Capacity: 1)] });
        await BookAsync("a", 2, [Out], version: 3);

        Assert.Equal([total, -total], await airline.ChargesAsync());
        Assert.Single(await airline.MailAsync("upgrade_rejected"));
        await airline.AssertAllAgreesAsync();
    }

    [Fact]
    public async Task Mail_and_page_say_nothing_of_rooms_or_nights_in_any_language()
    {
        await airline.RunCampaignAsync(new { state = "running", requests = new { bids = true } });
        foreach (var language in Languages.Names.Keys)
        {
            await BookAsync(language, 2, [Out], language: language);
        }

        var mails = await airline.MailAsync();
        Assert.Equal(5, mails.DistinctBy(mail => mail.Subject).Count());
        await using var phone = await Browser.StartAsync();
        foreach (var mail in mails)
        {
            await phone.OpenAsync(GuestBrowser.LinkIn(mail.Text));
            Assert.DoesNotMatch(HotelWords, mail.Subject + mail.Text + await phone.Page.Locator("main").TextContentAsync());
        }
    }

    [Fact]
    public async Task Every_page_of_the_console_says_flight_cabin_and_seat()
    {
        await BookAsync("a", 2, [Out, Onward]);
        await BookAsync("b", 1, [Out]);
        await SellAsync("a");
        await airline.WaitAsync(TimeSpan.FromDays(4));
        await using var admin = await Browser.SignedInAsync(platform.Api, airline.Setup.Id);
        var (home, seen) = ($"{platform.Visitor.BaseAddress}p/{airline.Setup.Id}/", new List<string>());
        seen.Add(admin.Page.Url);
        var faults = new List<string>();
        for (var next = 0; next < seen.Count; next++)
        {
            Assert.True((await admin.Page.GotoAsync(seen[next]))!.Ok, seen[next]);
            var text = await admin.Page.EvaluateAsync<string>(
                "document.querySelectorAll('code, textarea[name=json]').forEach(code => code.remove()), document.body.textContent"
            );
            faults.AddRange(
                System
                    .Text.RegularExpressions.Regex.Matches(text, $".{{0,30}}{HotelWords}.{{0,30}}")
                    .Select(fault => $"{seen[next][home.Length..]}: {fault}")
            );
            var links = await admin.Page.EvaluateAsync<string[]>("[...document.links].map(link => link.href.split('#')[0])");
            seen.AddRange([
                .. links
                    .Where(link => link.StartsWith(home, StringComparison.Ordinal) && !link.Contains("from=") && !link.Contains("handler="))
                    .Except(seen),
            ]);
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.Contains($"{home}calendar/2027-03-05/J?flight=SW1", seen);
        await admin.FollowAsync("Calendar");
        await admin.SaysAsync("SW1 JFK–LIS 22:00");
        await admin.ShowsAsync("Calendar");
    }

    private async Task ScheduleAsync(Leg leg, Func<FlightSetup, FlightSetup> change)
    {
        await platform.Api.PutAsync(
            $"{airline.Path}/flights/{leg.Flight}/{leg.Date:O}",
            change(new("JFK", "LIS", "America/New_York", leg.Date.ToDateTime(new(22, 0))))
        );
        await airline.SettleAsync();
    }

    private Task BookAsync(string id, int passengers, Leg[] legs, int version = 1, string? language = null) =>
        platform.Api.PutAsync(
            $"{airline.Path}/bookings/{id}",
            new
            {
                version,
                legs,
                @class = "Y",
                rate = 100,
                guests = passengers,
                guest = new Guest($"{id}@sky.example", Language: language),
            }
        );

    private async Task<decimal> SellAsync(string id)
    {
        var offer = Assert.Single(await airline.OffersAsync(id));
        Assert.Equal("confirmed", (string?)(await airline.DecisionAsync(await airline.AcceptAsync(id, offer.Quote)))["state"]);
        await airline.SettleAsync();
        return offer.Total;
    }
}
