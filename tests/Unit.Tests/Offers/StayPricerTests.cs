using CsCheck;
using Headroom.Domain;
using Headroom.Domain.Offers;
using Headroom.Messages;

namespace Headroom.Unit.Tests.Offers;

public sealed class StayPricerTests
{
    private static readonly DateTimeOffset Now = new(2027, 3, 1, 12, 0, 0, TimeSpan.Zero);
    private static readonly CampaignSettings Plain = new()
    {
        State = CampaignState.Running,
        TrialShare = 0,
        SecondChance = false,
    };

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
        Gen.Select(Seeded.OneOf("EUR", "JPY", "KWD"), Gen.Select(Gen.Int[101, 290], Gen.Int[-60, 60]).Array[1, 9])
            .ForAll(
                each =>
                {
                    var nights = each
                        .Item2.Select((night, index) => Night(index, deluxePrice: night.Item1, deluxeStep: night.Item2))
                        .ToArray();
                    foreach (var offer in Offers(nights, each.Item1))
                    {
                        Assert.InRange(offer.Total.Amount, Math.Floor(0.2m * offer.RetailGap.Amount), offer.RetailGap.Amount);
                        Assert.Equal(offer.Total.Amount, offer.Nights.Sum(night => night.Amount));
                        Assert.All(offer.Nights, night =>
                            Assert.True(night.Amount >= 0 && night.Amount.Scale == Currency.Of(each.Item1).Decimals)
                        );
                    }
                },
                count: 300
            );

    [Fact]
    public void A_guest_who_may_look_again_is_first_asked_more_and_then_half_of_what_they_let_pass()
    {
        var campaign = Plain with { SecondChance = true, ClickShare = 1, ZeroShare = 0 };
        var first = Offers([Night(0)], campaign: campaign)[^1];
        var second = Offers([Night(0)], campaign: campaign, prospect: new("B1", "STD", DaysToArrival: 1, Mails: 2, Refused: 0.6))[^1];

        // With a second look certain, the best two fees for uniform willingness are 2/3 and 1/3 of the gap.
        Assert.InRange(first.Total.Amount, 130, 136);
        Assert.Equal((60, 0.6), (second.Total.Amount, second.Why.Refused));
    }

    [Theory]
    [InlineData(0.7, 1, 140, FeeBound.Floor)]
    [InlineData(0.2, 0.4, 80, FeeBound.Ceiling)]
    [InlineData(0.2, 1, 110, null)]
    public void The_reason_names_the_limit_that_bound(double floor, double ceiling, int total, FeeBound? bound)
    {
        var offer = Offers([Night(0, suiteStep: -20)], campaign: Plain with { MinFeeShare = floor, MaxFeeShare = ceiling, ZeroShare = 0 })[
            ^1
        ];

        Assert.Equal((total, bound, -20), (offer.Total.Amount, offer.Why.Bound, offer.Why.UpgradeValue));
        Assert.Equal(1 - (total / 200.0), offer.Why.Acceptance, 1e-9);
        Assert.Equal([("STE", 2), ("DLX", 2), ("STD", 10)], offer.Why.Nights.Single().Classes.Select(each => (each.Code, each.Available)));
    }

    [Fact]
    public void A_step_a_list_and_limits_in_money_are_kept_and_no_fee_is_below_the_rooms_worth() =>
        Gen.Select(Gen.Int[1, 4], Gen.Int[-220, 40], Gen.Int[0, 3], Gen.Int[1, 90], Gen.Int[90, 220])
            .ForAll(
                each =>
                {
                    var (nights, step, rule, floor, ceiling) = each;
                    decimal[] list = [30, 75.5m, 120, 190];
                    var campaign = Plain with
                    {
                        MinFeePerNight = floor,
                        MaxFeePerNight = ceiling,
                        FeeStep = rule == 0 ? 25 : null,
                        FeeList = rule == 1 ? list : null,
                    };
                    foreach (var offer in Offers([.. Enumerable.Range(0, nights).Select(night => Night(night, step))], campaign: campaign))
                    {
                        var total = offer.Total.Amount;
                        Assert.InRange(total, floor * nights, Math.Min(ceiling * nights, offer.RetailGap.Amount));
                        Assert.True(
                            (double)total > -offer.Why.UpgradeValue
                                && (rule != 0 || total % 25 == 0)
                                && (rule != 1 || list.Contains(total / nights))
                        );
                    }
                },
                count: 400
            );

    [Fact]
    public void Of_a_list_the_fee_nearest_to_the_best_one_is_asked() =>
        Assert.Equal(
            [30, 120],
            Offers([Night(0, suiteStep: -20)], campaign: Plain with { FeeList = [30, 75, 120, 190] }).Select(offer => offer.Total.Amount)
        );

    [Fact]
    public void Trials_move_the_stated_share_of_fees_by_a_tenth_of_the_gap_and_never_to_a_loss()
    {
        List<decimal> Totals(double suiteStep) =>
            [
                .. from number in Enumerable.Range(0, 2_000)
                select Offers([Night(0, suiteStep)], campaign: Plain with { TrialShare = 0.2 }, prospect: new($"B{number}", "STD", 4))[
                    ^1
                ].Total.Amount,
            ];

        Assert.Equal([80, 100, 120], Totals(0).Distinct().Order());
        Assert.InRange(Totals(0).Count(total => total != 100), 340, 460);
        Assert.All(Totals(suiteStep: -180), total => Assert.InRange(total, 181, 200));
    }

    [Theory]
    [InlineData(0, 7, 0, true)]
    [InlineData(-60, 3, 0, false)]
    [InlineData(-60, 2, 0, true)]
    [InlineData(-60, 1, 1, false)]
    [InlineData(-60, 0, 1, true)]
    public void Mail_for_a_contested_room_waits_for_its_last_chance(double suiteStep, int daysToArrival, int mails, bool goes)
    {
        var (prospect, guests) = (new Prospect("B1", "STD", daysToArrival, mails), GuestResponse.Assumed(Plain));
        var offers = Offers([Night(0, suiteStep)], prospect: prospect);

        Assert.Equal(goes, MailTiming.IsTime(Plain, guests with { Guests = 100 }, prospect, offers));
        Assert.True(MailTiming.IsTime(Plain, guests, prospect, offers));
    }

    private static IReadOnlyList<StayOffer> Offers(
        PricedNight[] nights,
        string currency = "EUR",
        Selling selling = Selling.Nested,
        int hoursLater = 0,
        CampaignSettings? campaign = null,
        Prospect? prospect = null
    ) =>
        new StayPricer(
            Currency.Of(currency),
            selling,
            campaign ?? Plain,
            GuestResponse.Assumed(campaign ?? Plain),
            Now.AddHours(hoursLater)
        ).Offers(prospect ?? new Prospect("B1", "STD", DaysToArrival: 4), nights);

    private static PricedNight Night(
        int index,
        double suiteStep = 0,
        double deluxeStep = 0,
        int suitesFree = 2,
        int deluxeFree = 2,
        decimal deluxePrice = 150
    )
    {
        var date = new DateOnly(2027, 3, 5).AddDays(index);
        return new PricedNight(
            new NightStock(date, [new("STE", 5, 5 - suitesFree), new("DLX", 5, 5 - deluxeFree), new("STD", 20, 10)]),
            new NightValue(
                date,
                1,
                [Now, Now.AddHours(24)],
                [
                    new("STE", 300, [suiteStep, suiteStep], 0, 0),
                    new("DLX", deluxePrice, [deluxeStep, deluxeStep], 0, 0),
                    new("STD", 100, [], 0, 0),
                ]
            )
        );
    }
}
