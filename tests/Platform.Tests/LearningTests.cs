using System.Text.Json.Nodes;
using Headroom.Host.Demo;
using Headroom.Platform.Tests.Support;

namespace Headroom.Platform.Tests;

public sealed class LearningTests(EmbeddedPlatform platform) : IClassFixture<EmbeddedPlatform>
{
    [Fact]
    public async Task A_quote_keeps_its_reasons_and_an_event_raises_the_forecast_and_the_fee()
    {
        var hotel = await Hotel.OpenAsync(platform.Api, suites: 4);
        await hotel.BookAsync("before");
        await hotel.BookAsync("after");
        await hotel.RunCampaignAsync(new { state = "running", trialShare = 0 });
        await hotel.OffersAsync("before");

        await platform.Api.PutAsync(
            $"{hotel.Path}/classes/STE/calendar",
            new
            {
                from = Hotel.Arrival,
                to = Hotel.Arrival,
                demandFactor = 6,
            }
        );
        await hotel.SettleAsync();
        await hotel.OffersAsync("after");

        var (before, after) = (await OnlyQuoteAsync(hotel, "before"), await OnlyQuoteAsync(hotel, "after"));
        double Suites(JsonNode quote, int night, string field) => (double)quote["why"]!["nights"]![night]!["classes"]![0]![field]!;
        Assert.Equal(4, Suites(before, 0, "available"));
        Assert.Equal(6 * Suites(before, 0, "demand"), Suites(after, 0, "demand"), 0.05);
        Assert.Equal(Suites(before, 1, "demand"), Suites(after, 1, "demand"));
        Assert.True((double)after["why"]!["upgradeValue"]! < (double)before["why"]!["upgradeValue"]!);
        Assert.True((double)after["why"]!["acceptance"]! < (double)before["why"]!["acceptance"]!);
        Assert.True((decimal)after["total"]! > (decimal)before["total"]!);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_fee_that_was_let_pass_is_lowered_on_a_later_day_once_if_the_campaign_allows(bool secondChance)
    {
        var hotel = await Hotel.OpenAsync(platform.Api, suites: 20, setup =>
            setup with
            {
                Classes = [.. setup.Classes.Select(each => each with { Demand = 0 })],
            }
        );
        await hotel.BookAsync("ana");
        await hotel.RunCampaignAsync(
            new
            {
                state = "running",
                trialShare = 0,
                secondChance,
            }
        );
        var totals = new List<decimal>();
        foreach (var hours in new[] { 0, 2, 24, 24 })
        {
            await hotel.WaitAsync(TimeSpan.FromHours(hours));
            totals.Add(Assert.Single(await hotel.OffersAsync("ana")).Total);
        }

        Assert.Equal(totals[0], totals[1]);
        Assert.Equal(secondChance, totals[2] < 0.7m * totals[0]);
        Assert.True(totals[3] > 0.85m * totals[2]);
    }

    [Fact]
    public async Task Opened_links_and_unanswered_quotes_change_what_is_believed_the_next_day()
    {
        var hotel = await Hotel.OpenAsync(platform.Api, suites: 40);
        await Task.WhenAll(Enumerable.Range(0, 20).Select(number => hotel.BookAsync($"guest{number}")));
        await hotel.RunCampaignAsync(
            new
            {
                state = "running",
                clickShare = 0.2,
                zeroShare = 0,
            }
        );
        await hotel.SettleAsync();
        await hotel.WaitAsync(TimeSpan.FromHours(1));
        foreach (var mail in await hotel.MailAsync())
        {
            await platform.Visitor.GetStringAsync(GuestBrowser.LinkIn(mail.Text));
        }

        var assumed = await platform.Api.GetAsync<JsonNode>($"{hotel.Path}/guest-response");
        await hotel.WaitAsync(TimeSpan.FromHours(23));
        var learned = await platform.Api.GetAsync<JsonNode>($"{hotel.Path}/guest-response");

        Assert.Equal(
            (0, 0.2, 0.5),
            ((int)assumed["guests"]!, (double)assumed["clickShare"]!, (double)assumed["acceptance"]![10]!["accepted"]!)
        );
        Assert.Equal((20, 0.6), ((int)learned["guests"]!, (double)learned["clickShare"]!));
        Assert.InRange((double)learned["acceptance"]![10]!["accepted"]!, 0.1, 0.35);
    }

    [Fact]
    public async Task The_control_group_gets_no_mail_and_no_offer_and_the_results_measure_the_gain_against_it()
    {
        var hotel = await Hotel.OpenAsync(platform.Api, suites: 100);
        var guests = Enumerable.Range(0, 140).Select(number => $"guest{number}").ToList();
        await Parallel.ForEachAsync(guests, async (id, _) => await hotel.BookAsync(id));
        await hotel.RunCampaignAsync(
            new
            {
                state = "running",
                controlShare = 0.5,
                linkCap = 200,
            }
        );
        var mailed = (await hotel.MailAsync()).ConvertAll(mail => mail.BookingId!);
        var heldOut = guests.Except(mailed).ToList();

        // Nobody changes sides when the share does.
        await hotel.RunCampaignAsync(new { state = "running" });
        Assert.Empty(await hotel.OffersAsync(heldOut[0]));
        foreach (var id in mailed.Take(8))
        {
            await hotel.DecisionAsync(await hotel.AcceptAsync(id, Assert.Single(await hotel.OffersAsync(id)).Quote));
        }

        var fees = (await hotel.ChargesAsync()).Sum();
        var results = await platform.Api.GetAsync<JsonNode>($"{hotel.Path}/campaigns/main/results");
        Assert.Equal(
            (mailed.Count, 8, fees),
            ((int)results["offered"]!["bookings"]!, (int)results["offered"]!["upgrades"]!, (decimal)results["offered"]!["fees"]!)
        );
        Assert.Equal((heldOut.Count, 0), ((int)results["control"]!["bookings"]!, (int)results["control"]!["upgrades"]!));
        Assert.Equal(fees, (decimal)results["gain"]!["mean"]!);
        Assert.InRange((decimal)results["gain"]!["low"]!, 1, fees - 1);
    }

    private async Task<JsonNode> OnlyQuoteAsync(Hotel hotel, string id) =>
        Assert.Single(await platform.Api.ListAsync<JsonNode>($"{hotel.Path}/bookings/{id}/quotes"));
}
