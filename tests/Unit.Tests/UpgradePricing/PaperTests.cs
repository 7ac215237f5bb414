using Headroom.Optimization.UpgradePricing;

namespace Headroom.Unit.Tests.UpgradePricing;

/// <summary>The figures and propositions printed in Zhang (2018), chapter 2.</summary>
public sealed class PaperTests
{
    [Fact]
    public void Table_2_2_gains_over_check_in_upgrades_on_2187_instances()
    {
        var instances =
            from premiumUnits in new[] { 5, 10, 15 }
            from regularUnits in new[] { 15, 20, 25 }
            from clicks in new[] { 1, 5, 10 }
            from premiumPrice in new[] { 1.2, 1.5, 1.8 }
            from regularPrice in new[] { 0.4, 0.7, 1 }
            from premiumDemand in new[] { 5, 10, 15 }
            from regularDemand in new[] { 15, 20, 25 }
            select Problems.Base with
            {
                Premium = new()
                {
                    Capacity = premiumUnits,
                    Price = premiumPrice,
                    Demand = premiumDemand,
                },
                Regular = new()
                {
                    Capacity = regularUnits,
                    Price = regularPrice,
                    Demand = regularDemand,
                },
                Links = Problems.Base.Links with { Clicks = clicks },
            };
        var revenues = instances
            .AsParallel()
            .Select(problem =>
                new[]
                {
                    problem with
                    {
                        Links = problem.Links with { Max = 0 },
                    },
                    problem with
                    {
                        Fees = new() { List = [problem.Gap / 2] },
                    },
                    problem with
                    {
                        Fees = new() { List = [.. Enumerable.Range(0, 5).Select(quarters => quarters * problem.Gap / 4)] },
                    },
                    problem,
                    problem with
                    {
                        Substitution = true,
                    },
                }
                    .Select(strategy => strategy.ExpectedRevenue())
                    .ToArray()
            )
            .ToList();

        Assert.Equal(2_187, revenues.Count);
        AssertGain(from: 0, to: 1, max: 38.25, mean: 2.86);
        AssertGain(from: 0, to: 2, max: 46.08, mean: 3.49);
        AssertGain(from: 0, to: 3, max: 47.39, mean: 3.64);
        AssertGain(from: 0, to: 4, max: 49.35, mean: 4.31);

        // The paper prints this mean, 0.6196, as 0.61.
        AssertGain(from: 3, to: 4, max: 17.84, mean: 0.62);

        void AssertGain(int from, int to, double max, double mean)
        {
            var gains = revenues.Select(each => 100 * ((each[to] / each[from]) - 1)).ToList();
            Assert.Equal((max, 0, mean), (Math.Round(gains.Max(), 2), Math.Round(gains.Min(), 2), Math.Round(gains.Average(), 2)));
        }
    }

    [Theory]
    [InlineData(2, 0, 0, 0.00, 0.00)]
    [InlineData(2, 2, 0, 0.40, 0.38)]
    [InlineData(2, 0, 2, 0.10, 0.10)]
    [InlineData(2, 2, 2, 0.50, 0.48)]
    [InlineData(1, 0, 0, 0.00, 0.00)]
    [InlineData(1, 1, 0, 0.64, 0.67)]
    [InlineData(1, 3, 0, 0.84, 0.78)]
    [InlineData(1, 0, 1, 0.19, 0.19)]
    [InlineData(1, 0, 3, 0.20, 0.20)]
    [InlineData(1, 1, 1, 0.79, 0.84)]
    [InlineData(1, 3, 1, 0.99, 0.95)]
    [InlineData(1, 1, 3, 0.80, 0.85)]
    [InlineData(1, 3, 3, 1.00, 0.96)]
    public void Table_2_3_more_varied_willingness_can_help_or_hurt(
        int period,
        int premiumLeft,
        int regularLeft,
        double onePoint,
        double twoPoints
    )
    {
        Assert.Equal(onePoint, Value(new WillingnessPoint(0.5, 1)), 0.005);
        Assert.Equal(twoPoints, Value(new(0.1, 0.5), new(0.9, 0.5)), 0.005);

        double Value(params WillingnessPoint[] points) =>
            UpgradeSolver
                .Solve(
                    new()
                    {
                        Periods = 2,
                        Premium = new()
                        {
                            Capacity = 4,
                            Price = 2,
                            Demand = 0.2,
                        },
                        Regular = new()
                        {
                            Capacity = 10,
                            Price = 1,
                            Demand = 0.2,
                        },
                        Links = new()
                        {
                            Max = 4,
                            TriggerLevel = 5,
                            Clicks = 0.2,
                        },
                        Willingness = new() { Points = points },
                    },
                    [period]
                )
                .Policy[0]
                .Values[premiumLeft][regularLeft];
    }

    [Fact]
    public void Figure_2_9_revenue_peaks_at_10_and_10_and_link_sales_at_12_and_8()
    {
        var result = new UpgradeSearch { Links = new() }.Run(Problems.Base);

        Assert.Equal((10, 10, 30.87), (result.Best.Links.TriggerLevel, result.Best.Links.Max, Math.Round(result.Best.ExpectedRevenue, 2)));
        var mostSales = result.Candidates.MaxBy(each => each.ExpectedUpgrades)!;
        Assert.Equal((12, 8), (mostSales.Links.TriggerLevel, mostSales.Links.Max));
    }

    [Fact]
    public void Proposition_2_values_are_submodular_diagonally_monotone_and_concave() =>
        ForEachPeriod(
            (problem, policy) =>
            {
                double V(int h, int l) => policy.Values[h][l];
                foreach (var (h, l) in States(problem))
                {
                    AtMost(V(h, l + 1) - V(h, l), V(h - 1, l + 1) - V(h - 1, l));
                    AtMost(V(h, l) - V(h - 1, l), problem.Premium.Price);
                    if (h < problem.Premium.Capacity)
                    {
                        AtMost(V(h - 1, l + 1) - V(h, l), V(h, l + 1) - V(h + 1, l));
                        AtMost(V(h + 1, l) - V(h, l), V(h, l) - V(h - 1, l));
                    }

                    if (l > 0)
                    {
                        AtMost(V(h - 1, l + 1) - V(h, l), V(h - 1, l) - V(h, l - 1));
                        AtMost(V(h, l + 1) - V(h, l), V(h, l) - V(h, l - 1));
                        AtMost(V(h, l) - V(h, l - 1), problem.Regular.Price);
                    }
                }
            }
        );

    [Fact]
    public void Proposition_4_more_premium_or_less_regular_stock_keeps_links_on_at_no_higher_fee() =>
        ForEachPeriod(
            (problem, policy) =>
            {
                foreach (var (h, l) in States(problem))
                {
                    if (policy.Fees[h][l] is { } fee)
                    {
                        AtMost(policy.Fees[Math.Min(h + 1, problem.Premium.Capacity)][l] ?? double.PositiveInfinity, fee);
                        AtMost(policy.Fees[h][Math.Max(l - 1, 0)] ?? double.PositiveInfinity, fee);
                    }
                }
            }
        );

    [Fact]
    public void Proposition_7_the_substitution_fee_is_at_most_the_upgrade_fee()
    {
        var plan = UpgradeSolver.Solve(Problems.Base with { Substitution = true }, Enumerable.Range(1, 500));
        var pairs = plan.Policy.SelectMany(policy =>
            policy.SubstitutionFees.Zip(policy.Fees, (substitution, row) => (Substitution: substitution, Upgrade: row[0]))
        );

        Assert.All(pairs.Where(pair => pair.Upgrade is not null), pair =>
            AtMost(pair.Substitution ?? double.PositiveInfinity, pair.Upgrade!.Value)
        );
        Assert.Contains(pairs, pair => pair.Substitution < pair.Upgrade);
    }

    /// <summary>Corollary 1 extends the propositions to restricted fees, so the cases have those too.</summary>
    private static void ForEachPeriod(Action<UpgradeProblem, PeriodPolicy> assert) =>
        Problems.Small.ForAll(mixed =>
        {
            var problem = mixed with { Substitution = false, CheckInUpgrades = false, Willingness = Willingness.Uniform };
            foreach (var policy in problem.Solve(Enumerable.Range(1, problem.Periods!.Value)).Policy)
            {
                assert(problem, policy);
            }
        });

    private static IEnumerable<(int H, int L)> States(UpgradeProblem problem) =>
        from h in Enumerable.Range(1, problem.Premium.Capacity)
        from l in Enumerable.Range(0, problem.TriggerLevel + 1)
        select (h, l);

    private static void AtMost(double value, double bound) => Assert.InRange(value, double.NegativeInfinity, bound + 1e-7);
}
