using CsCheck;
using Headroom.Domain;
using Headroom.Domain.Offers;
using Headroom.Messages;

namespace Headroom.Unit.Tests.Offers;

public sealed class StayPricerTests
{
    private static readonly DateTimeOffset Now = new(2027, 3, 1, 12, 0, 0, TimeSpan.Zero);

    [Fact]
    public void The_fee_is_halfway_between_the_stays_gap_and_the_cost_of_all_its_steps()
    {
        var offers = Offers([Night(0, suiteStep: -20, deluxeStep: -10), Night(1, suiteStep: -40, deluxeStep: 0)]);

        Assert.Equal([("DLX", (100 + 10) / 2m), ("STE", (400 + 70) / 2m)], offers.Select(offer => (offer.Class, offer.Total.Amount)));
    }

    [Fact]
    public void A_room_worth_more_than_the_gap_is_not_offered() =>
        Assert.Equal(["DLX"], Offers([Night(0, suiteStep: -201)]).Select(offer => offer.Class));

    [Fact]
    public void One_full_night_rules_a_class_out() =>
        Assert.Equal(["DLX"], Offers([Night(0), Night(1, suitesFree: 0)]).Select(offer => offer.Class));

    [Theory]
    [InlineData(Selling.Nested, 0)]
    [InlineData(Selling.Strict, 1)]
    public void An_empty_suite_that_is_owed_to_an_oversold_class_is_not_for_sale_under_nested_selling(Selling selling, int offers) =>
        Assert.Equal(offers, Offers([Night(0, suitesFree: 1, deluxeFree: -1)], selling: selling).Count);

    [Theory]
    [InlineData(24, 2)]
    [InlineData(25, 0)]
    [InlineData(-1, 0)]
    public void A_value_outside_its_time_stops_offers(int hoursLater, int offers) =>
        Assert.Equal(offers, Offers([Night(0)], hoursLater: hoursLater).Count);

    [Fact]
    public void No_gap_means_no_paid_offer() =>
        Assert.Equal(["STE"], Offers([Night(0, deluxePrice: 100, deluxeStep: 30)]).Select(offer => offer.Class));

    [Fact]
    public void Fees_stay_within_the_gap_and_their_nights_add_up_in_any_currency() =>
        Gen.Select(Seeded.OneOf("EUR", "JPY", "KWD"), Gen.Select(Gen.Int[101, 290], Gen.Int[-60, 60]).Array[1, 9]).ForAll(each =>
        {
            var nights = each.Item2.Select((night, index) => Night(index, deluxePrice: night.Item1, deluxeStep: night.Item2)).ToArray();
            foreach (var offer in Offers(nights, each.Item1))
            {
                Assert.InRange(offer.Total.Amount, Math.Floor(0.2m * offer.RetailGap.Amount), offer.RetailGap.Amount);
                Assert.Equal(offer.Total.Amount, offer.Nights.Sum(night => night.Amount));
                Assert.All(offer.Nights, night => Assert.True(night.Amount >= 0 && night.Amount.Scale == Currency.Of(each.Item1).Decimals));
            }
        }, count: 300);

    private static IReadOnlyList<StayOffer> Offers(
        PricedNight[] nights, string currency = "EUR", Selling selling = Selling.Nested, int hoursLater = 0) =>
        new StayPricer(Currency.Of(currency), selling, new() { State = CampaignState.Running }, Now.AddHours(hoursLater))
            .Offers("STD", nights);

    private static PricedNight Night(
        int index, double suiteStep = 0, double deluxeStep = 0, int suitesFree = 2, int deluxeFree = 2, decimal deluxePrice = 150)
    {
        var date = new DateOnly(2027, 3, 5).AddDays(index);
        return new PricedNight(
            new NightStock(date, [new("STE", 5, 5 - suitesFree), new("DLX", 5, 5 - deluxeFree), new("STD", 20, 10)]),
            new NightValue(date, 1, [Now, Now.AddHours(24)],
                [new("STE", 300, [suiteStep, suiteStep]), new("DLX", deluxePrice, [deluxeStep, deluxeStep]), new("STD", 100, [])]));
    }
}
