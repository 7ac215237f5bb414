using CsCheck;
using Headroom.Optimization;
using Headroom.Optimization.UpgradePricing;

namespace Headroom.Unit.Tests.UpgradePricing;

public sealed class SolverTests
{
    [Fact]
    public void The_vector_loop_gives_the_plain_recursions_value_in_every_state() =>
        Problems.Small.ForAll(
            problem =>
            {
                var values = problem.Solve([1]).Policy.Single().Values;
                Assert.All(PlainRecursion.Solve(problem), state => Assert.Equal(state.Value, values[state.Key.H][state.Key.L], 1e-8));
            },
            count: 200
        );

    [Fact]
    public void No_allowed_fee_beats_the_chosen_one() =>
        Gen.Select(Problems.Small, Gen.Int[-120, 120])
            .ForAll(
                each =>
                {
                    var ((problem, upgradeValue), (least, most)) = (
                        each,
                        (each.Item1.Fees.Min ?? 0, each.Item1.Fees.Max ?? each.Item1.Gap)
                    );
                    var best = FeeRule.For(problem.Gap, problem.Willingness, problem.Fees).Best(upgradeValue);
                    var allowed = problem.Fees.List
                        ?? [.. Enumerable.Range(0, 1_001).Select(step => double.Lerp(least, most, step / 1_000.0))];
                    double Gain(double fee) => problem.Willingness.Acceptance(fee, problem.Gap) * (fee + upgradeValue);

                    Assert.True(problem.Fees.List?.Contains(best.Fee) ?? (best.Fee >= least - 1e-9 && best.Fee <= most + 1e-9));
                    Assert.Equal(Gain(best.Fee), best.Gain, 1e-9);
                    Assert.True(best.Gain >= allowed.Max(Gain) - (1e-5 * problem.Gap));
                },
                count: 400
            );

    [Fact]
    public void Of_two_fees_that_earn_the_same_the_higher_is_asked()
    {
        var willingness = new Willingness { Points = [new(20, 0.5), new(40, 0.5)] };
        Assert.Equal(new FeeChoice(40, 0.5, 20), FeeRule.For(100, willingness, AllowedFees.Any).Best(0));
    }

    [Fact]
    public void A_flat_beta_is_the_uniform() =>
        Assert.Equal(
            Problems.Base.ExpectedRevenue(),
            UpgradeSolver.ExpectedRevenue(Problems.Base with { Willingness = new() { Beta = new(1, 1) } }),
            1e-6
        );

    [Fact]
    public void Expected_revenue_mails_and_upgrades_match_a_simulation_of_the_policy()
    {
        const int Periods = 100,
            Seasons = 40_000;
        var problem = Problems.Base with { Periods = Periods, Substitution = true, CheckInUpgrades = false };
        var plan = problem.Solve(Enumerable.Range(1, Periods));
        var (random, revenue, mails, upgrades, substitutions) = (new Random(1), 0.0, 0.0, 0.0, 0.0);
        for (var season = 0; season < Seasons; season++)
        {
            var (h, l, live) = (15, 20, 0);
            foreach (var policy in plan.Policy)
            {
                var fee = policy.Fees[h][l];
                mails += fee is null ? 0 : 5 - live;
                live = fee is null ? 0 : 5;
                var (arrival, willingness) = (random.NextDouble() * Periods, random.NextDouble() * 0.8);
                if (arrival < 10 && h > 0)
                {
                    (h, revenue) = (h - 1, revenue + 1.5);
                }
                else if (arrival is >= 10 and < 30 && l > 0)
                {
                    (l, revenue) = (l - 1, revenue + 0.7);
                }
                else if (arrival is >= 10 and < 30 && policy.SubstitutionFees[h] is { } extra && willingness >= extra)
                {
                    (h, revenue, substitutions) = (h - 1, revenue + 0.7 + extra, substitutions + 1);
                }
                else if (arrival is >= 30 and < 55 && fee is { } asked)
                {
                    live--;
                    if (willingness >= asked)
                    {
                        (h, l, revenue, upgrades) = (h - 1, l + 1, revenue + asked, upgrades + 1);
                    }
                }
            }
        }

        Assert.Equal(plan.ExpectedRevenue, revenue / Seasons, 0.06);
        Assert.Equal(plan.ExpectedMails, mails / Seasons, 0.12);
        Assert.Equal(plan.ExpectedUpgrades, upgrades / Seasons, 0.04);
        Assert.Equal(plan.ExpectedSubstitutions, substitutions / Seasons, 0.02);
    }

    [Fact]
    public void Periods_that_are_too_long_are_refused_with_the_least_number_that_works()
    {
        var crowded = Problems.Base with { Periods = 60, Regular = Problems.Base.Regular with { Profile = [1, 3] } };

        var error = Assert.Throws<ModelInputException>(() => crowded.ExpectedRevenue());

        Assert.Equal("periods", error.Field);
        Assert.EndsWith("Use at least 65.", error.Reason);
        Assert.True(UpgradeSolver.ExpectedRevenue(crowded with { Periods = 65 }) > 0);
    }

    [Fact]
    public void The_search_over_prices_and_capacities_finds_the_most_profit()
    {
        var search = new UpgradeSearch
        {
            Premium = new()
            {
                Prices = [new(1.2, 13), new(1.5, 10), new(2.5, 3)],
                Capacity = new(5, 20, 5),
                UnitCost = 0.6,
            },
            Regular = new() { Capacity = new(15, 25, 5), UnitCost = 0.3 },
        };

        var result = search.Run(Problems.Base);

        Assert.Equal(3 * 4 * 3, result.Candidates.Count);
        var profits = result.Candidates.Select(each =>
            UpgradeSolver.ExpectedRevenue(Problems.Base with { Premium = each.Premium, Regular = each.Regular })
            - (0.6 * each.Premium.Capacity)
            - (0.3 * each.Regular.Capacity)
        );
        Assert.Equal(profits.Max(), result.Best.ExpectedProfit, 1e-9);
    }

    /// <summary>A plan that holds a policy works out every state, so it is the reference.</summary>
    [Fact]
    public void Skipping_states_out_of_reach_changes_nothing_even_far_from_a_balanced_season() =>
        Gen.Select(Gen.Int[1, 40], Gen.Int[1, 220], Gen.Int[0, 120], Gen.Int[0, 400], Gen.Int[0, 12], Gen.Bool, Gen.Bool)
            .ForAll(
                each =>
                {
                    var (premiumUnits, regularUnits, premiumDemand, regularDemand, links, substitution, isEarly) = each;
                    var problem = Problems.Base with
                    {
                        Periods = 1_400,
                        Premium = new()
                        {
                            Capacity = premiumUnits,
                            Price = 260,
                            Demand = premiumDemand,
                        },
                        Regular = new()
                        {
                            Capacity = regularUnits,
                            Price = 180,
                            Demand = regularDemand,
                            Profile = isEarly ? [5, 1, 0] : null,
                        },
                        Links = new() { Max = links, Clicks = 10 },
                        Substitution = substitution,
                    };

                    var (whole, skipping) = (problem.Solve(policyAt: [1]), problem.Solve());

                    Assert.Equal(whole.ExpectedRevenue, problem.ExpectedRevenue(), 1e-6);
                    Assert.Equal(whole.ExpectedUpgrades, skipping.ExpectedUpgrades, 1e-6);
                    Assert.Equal(whole.ExpectedMails, skipping.ExpectedMails, 1e-4);
                },
                count: 25
            );
}
