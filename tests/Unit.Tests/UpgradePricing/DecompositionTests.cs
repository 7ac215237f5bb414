using Headroom.Optimization.Forecasting;
using Headroom.Optimization.LivePricing;

namespace Headroom.Unit.Tests.UpgradePricing;

public sealed class DecompositionTests
{
    [Fact]
    public void Valuing_nights_and_steps_apart_keeps_most_of_the_exact_gain_from_upgrades()
    {
        var hotels = Enumerable
            .Range(0, 8)
            .AsParallel()
            .Select(seed => new SmallHotel(seed))
            .Select(hotel =>
            {
                var none = hotel.WithoutUpgrades();
                return (Exact: hotel.Exact() - none, Ours: hotel.Decomposed() - none, Half: hotel.AtHalfTheGap() - none, None: none);
            })
            .ToList();

        var (exact, ours, half) = (hotels.Sum(each => each.Exact), hotels.Sum(each => each.Ours), hotels.Sum(each => each.Half));
        TestContext.Current.TestOutputHelper!.WriteLine(
            $"Lost of the gain: {1 - (ours / exact):0.0%}, at worst {hotels.Max(each => 1 - (each.Ours / each.Exact)):0.0%}. "
                + $"Of all revenue: {(exact - ours) / (exact + hotels.Sum(each => each.None)):0.00%}. At half the gap: {1 - (half / exact):0.0%}."
        );
        Assert.All(hotels, each => Assert.InRange(each.Ours, each.Half, each.Exact + 1e-9));
        Assert.True(ours >= 0.85 * exact);
    }

    [Fact]
    public void Expected_cancellations_make_the_last_suite_cheaper_and_uncertain_demand_makes_a_spare_one_dearer()
    {
        Assert.True(Value(suitesFree: 1, cancelShare: 0.3) > Value(suitesFree: 1) + 20);
        Assert.True(Value(suitesFree: 7, variance: 20) < Value(suitesFree: 7) - 10);
    }

    [Fact]
    public void A_guest_who_would_be_moved_up_for_free_costs_less_to_upgrade() =>
        Assert.True(Value(suitesFree: 4, standardFree: -3, nested: true) > Value(suitesFree: 4, standardFree: -3) + 20);

    /// <summary>Three suites are expected to be booked on the last day.</summary>
    private static double Value(int suitesFree, int standardFree = 20, double cancelShare = 0, double variance = 0, bool nested = false)
    {
        var none = new LeadCurve([0]);
        ClassOutlook[] classes =
        [
            new(
                10,
                10 - suitesFree,
                new ClassForecast(300, new([0, 3]), new([0, cancelShare]), new([0, variance]), new([0, variance]), none)
            ),
            new(30, 30 - standardFree, new ClassForecast(100, none, none, none, none, none)),
        ];
        return NightValuer.Value(new NightOutlook(classes, nested, new OfferOutlook(0, 1, 0)), [1])[0][0];
    }
}
