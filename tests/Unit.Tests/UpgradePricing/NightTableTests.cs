using CsCheck;
using Headroom.Optimization.Forecasting;
using Headroom.Optimization.LivePricing;
using Headroom.Optimization.UpgradePricing;

namespace Headroom.Unit.Tests.UpgradePricing;

public sealed class NightTableTests
{
    [Fact]
    public void It_gives_the_plain_recursions_upgrade_value_in_every_state_nested_or_not_and_with_cancellations() =>
        Gen.Select(Problems.Small, Gen.Bool, Gen.Double[0, 0.2], Gen.Double[0, 0.3])
            .ForAll(each =>
            {
                var (mixed, nested, premiumReturns, regularReturns) = each;
                AssertSame(
                    mixed with
                    {
                        Substitution = false,
                        CheckInUpgrades = false,
                        Fees = AllowedFees.Any,
                        Willingness = Willingness.Uniform,
                    },
                    nested,
                    (premiumReturns, regularReturns),
                    shareOfGap: 1e-3
                );
            });

    [Fact]
    public void Single_precision_holds_over_a_long_and_crowded_season() =>
        AssertSame(
            new UpgradeProblem
            {
                Periods = 500,
                Premium = new()
                {
                    Capacity = 25,
                    Price = 260,
                    Demand = 60,
                },
                Regular = new()
                {
                    Capacity = 70,
                    Price = 230,
                    Demand = 160,
                },
                Links = new()
                {
                    Max = 1,
                    TriggerLevel = 69,
                    Clicks = 50,
                },
            },
            nested: true,
            (0.01, 0.05),
            shareOfGap: 5e-3
        );

    [Fact]
    public void Skipping_stock_levels_out_of_reach_changes_no_value() =>
        Gen.Select(
                Gen.Select(Gen.Int[-3, 70], Gen.Double[0, 70], Gen.Double[0, 0.3]).Array[2],
                Gen.Bool,
                Gen.Double[0, 1],
                Gen.Double[1, 30]
            )
            .ForAll(each =>
            {
                var (classes, nested, reach, days) = each;
                var night = new NightOutlook([Class(classes[0], 260), Class(classes[1], 200)], nested, new OfferOutlook(reach, 7, 0.3));
                double[] moments = [days, days - 0.5, days - 1];

                var whole = NightValuer.ValueStep(night, 0, moments, Shortcuts.None);
                var quick = NightValuer.ValueStep(night, 0, moments, Shortcuts.Usual with { MostWork = double.MaxValue });

                Assert.All(whole.Zip(quick), pair => Assert.Equal(pair.First, pair.Second, 0.06));
            });

    private static ClassOutlook Class((int Free, double Demand, double CancelShare) drawn, double price)
    {
        return new(
            100,
            100 - drawn.Free,
            new ClassForecast(
                price,
                Rising(drawn.Demand),
                Rising(drawn.CancelShare),
                Rising(2 * drawn.Demand),
                Rising(2 * drawn.Demand),
                Rising(40)
            )
        );

        static LeadCurve Rising(double most) => new([.. LeadCurve.Leads.Take(10).Select(lead => most * Math.Sqrt(lead / 30.0))]);
    }

    private static void AssertSame(UpgradeProblem problem, bool nested, (double Premium, double Regular) returns, double shareOfGap)
    {
        var (premium, regular, season) = (problem.Premium, problem.Regular, new Season(problem));
        var table = new NightTable(
            new(premium.Capacity, regular.Capacity, premium.Price, regular.Price, problem.Gap, problem.TriggerLevel, nested)
        );
        for (var period = season.Periods; period >= 1; period--)
        {
            var chances = season[period];
            table.StepBack(
                new(chances.Premium, chances.Regular, chances.Click, returns.Premium, returns.Regular),
                new(0, premium.Capacity, 0, regular.Capacity)
            );
        }

        var plain = PlainRecursion.Solve(problem, nested, returns);
        Assert.All(plain.Keys.Where(state => plain.ContainsKey((state.H - 1, state.L + 1))), state =>
            Assert.Equal(
                plain[(state.H - 1, state.L + 1)] - plain[state],
                table.UpgradeValue(state.H, state.L + (nested ? state.H : 0)),
                shareOfGap * problem.Gap
            )
        );
    }
}
