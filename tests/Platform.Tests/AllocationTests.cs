using Headroom.ApiTypes;
using Headroom.Domain.Allocation;
using Headroom.Messages;
using Headroom.Platform.Tests.Support;

namespace Headroom.Platform.Tests;

public sealed class AllocationTests(EmbeddedPlatform platform) : IClassFixture<EmbeddedPlatform>
{
    [Fact]
    public async Task A_sold_out_class_is_sold_while_a_better_room_is_spare_and_otherwise_offered_for_a_fee()
    {
        var hotel = await OpenAsync();
        Assert.Equal((true, "STD"), Verdict(await AskAsync(hotel)));

        await Task.WhenAll(hotel.BookAsync("a"), hotel.BookAsync("b"));
        Assert.Equal((true, "DLX"), Verdict(await AskAsync(hotel)));

        // One night's deluxe rooms are out of order, and a stay keeps one room.
        await platform.Api.PutAsync($"{hotel.Path}/classes/DLX/calendar", new CalendarEntry(Hotel.Arrival, Hotel.Arrival, Capacity: 0));
        Assert.Equal((true, "STE"), Verdict(await AskAsync(hotel)));

        await platform.Api.PutAsync(
            hotel.Path,
            hotel.Setup with
            {
                Classes = [hotel.Setup.Classes[0] with { Demand = 40 }, .. hotel.Setup.Classes.Skip(1)],
            }
        );
        var kept = await AskAsync(hotel);
        Assert.Equal((false, null), Verdict(kept));
        Assert.Equal(new ClassLimits("STD", Available: 0, Sellable: 0, Protected: 2), kept.Nights[0].Classes[2]);
        Assert.Equal(
            ("STE", 600, 200),
            (kept.Substitution!.Class, kept.Substitution.Retail, kept.Substitution.Total - kept.Substitution.Fee)
        );
        Assert.InRange(kept.Substitution.Fee, 350, 400);
    }

    [Fact]
    public async Task A_flight_takes_a_party_only_into_a_cabin_that_holds_all_of_it()
    {
        var airline = await Hotel.OpenAsync(platform.Api, change: setup =>
            setup with
            {
                Kind = PropertyKind.Airline,
                Classes = [new("J", 3, Price: 400, Demand: 0), new("Y", 2, Price: 100)],
            }
        );
        await platform.Api.PutAsync(
            $"{airline.Path}/flights/SW1/2027-03-05",
            new FlightSetup("LIS", "FRA", "UTC", new(2027, 3, 5, 9, 0, 0))
        );

        var answers = await Task.WhenAll(
            Enumerable
                .Range(2, 3)
                .Select(party => platform.Api.GetAsync<SellingAdvice>($"{airline.Path}/selling?class=Y&leg=SW1/2027-03-05&guests={party}"))
        );

        Assert.Equal(["Y", "J", null], answers.Select(each => each.Assign));
    }

    [Fact]
    public async Task Staff_approve_free_upgrades_that_go_first_to_who_has_paid_and_then_by_tier()
    {
        var hotel = await OpenAsync(new() { DaysBefore = 4, LoyaltyTiers = ["Gold", "Silver"] });
        await hotel.BookAsync("paid");
        await hotel.RunCampaignAsync();
        var offer = (await hotel.OffersAsync("paid")).Single(each => each.Class == "DLX");
        await hotel.DecisionAsync(await hotel.AcceptAsync("paid", offer.Quote));
        foreach (
            var (id, code, tier) in new[]
            {
                ("d1", "DLX", "Gold"),
                ("d2", "DLX", null),
                ("plain", "STD", null),
                ("silver", "STD", "Silver"),
                ("gold", "STD", "gold"),
            }
        )
        {
            await hotel.BookAsync(id, booking => booking with { Class = code, Guest = new Guest(Name: id, LoyaltyTier: tier) });
        }

        var proposals = (await platform.Api.GetAsync<FreeUpgradeProposals>($"{hotel.Path}/free-upgrades")).Proposals;
        Assert.Equal([("paid", "STE"), ("gold", "STE")], proposals.Select(each => (each.BookingId, each.Class)));

        await using var admin = await Browser.SignedInAsync(platform.Api, hotel.Setup.Id);
        await admin.FollowAsync("Capacity");
        await admin.ShowsAsync("What to sell");
        await admin.FollowAsync("Free upgrades");
        await admin.ShowsAsync("Free upgrades");
        await admin.PressAsync("Give all 2");
        await admin.SaysAsync("Nobody to move");

        var events = (await platform.Api.GetAsync<EventPage>($"{hotel.Path}/events")).Items;
        Assert.Equal(["upgrade.confirmed", "upgrade.assigned", "upgrade.assigned"], events.Select(each => each.Type));
        Assert.Equal([offer.Total], await hotel.ChargesAsync());
        await hotel.AssertAllAgreesAsync();
    }

    [Fact]
    public async Task Left_to_run_it_waits_until_the_day_before_and_takes_another_guest_if_the_back_office_rejects_one()
    {
        var hotel = await OpenAsync(new() { Automatic = true });
        await Task.WhenAll("abc".Select(id => hotel.BookAsync($"{id}")));
        await hotel.WaitAsync(TimeSpan.FromDays(2));
        Assert.Equal([-1, -1, 2], await hotel.AvailableAsync("STD"));

        await hotel.WaitAsync(TimeSpan.FromDays(1));
        var given = Assert.Single((await platform.Api.GetAsync<EventPage>($"{hotel.Path}/events")).Items).Data;
        await platform.Api.PutAsync($"{hotel.Path}/upgrades/{given.GetProperty("upgradeId")}/answer", new UpgradeAnswer(false));
        await hotel.SettleAsync();

        Assert.Equal(("STD", "DLX"), ((await hotel.BookingAsync("a")).Class, (await hotel.BookingAsync("b")).Class));
        Assert.Equal([0, 0, 2], await hotel.AvailableAsync("STD"));
    }

    private static (bool, string?) Verdict(SellingAdvice advice) => (advice.Sell, advice.Assign);

    private Task<Hotel> OpenAsync(FreeUpgradeRules? rules = null) =>
        Hotel.OpenAsync(platform.Api, change: setup =>
            setup with
            {
                FreeUpgrades = rules ?? new(),
                Classes =
                [
                    new("STE", 2, "Suite", 300, Demand: 0),
                    new("DLX", 2, "Deluxe", 180, Demand: 0),
                    new("STD", 2, "Standard", 100, Demand: 0),
                ],
            }
        );

    private Task<SellingAdvice> AskAsync(Hotel hotel) =>
        platform.Api.GetAsync<SellingAdvice>($"{hotel.Path}/selling?class=STD&arrival=2027-03-05&departure=2027-03-07");
}
