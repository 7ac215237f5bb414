using CsCheck;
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

    private static void AssertSame(UpgradeProblem problem, bool nested, (double Premium, double Regular) returns, double shareOfGap)
    {
        var (premium, regular, season) = (problem.Premium, problem.Regular, new Season(problem));
        var table = new NightTable(
            new(premium.Capacity, regular.Capacity, premium.Price, regular.Price, problem.Gap, problem.TriggerLevel, nested)
        );
        for (var period = season.Periods; period >= 1; period--)
        {
            table.StepBack(season[period]);
            table.StepBackCancellations(returns.Premium, returns.Regular);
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
