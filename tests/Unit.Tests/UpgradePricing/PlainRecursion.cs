using Headroom.Optimization.UpgradePricing;

namespace Headroom.Unit.Tests.UpgradePricing;

/// <summary>The model written out state by state, with no vectors, padding or special edges.</summary>
internal static class PlainRecursion
{
    /// <param name="nested">The regular product can be oversold, and its capacity bounds both stocks together.</param>
    /// <param name="returns">The chances, in each period, that a unit of each product comes back.</param>
    /// <returns>The opening value of every state.</returns>
    public static Dictionary<(int H, int L), double> Solve(
        UpgradeProblem problem,
        bool nested = false,
        (double Premium, double Regular) returns = default
    )
    {
        var (premium, regular, periods) = (problem.Premium, problem.Regular, problem.Periods!.Value);
        var linkFees = FeeRule.For(problem.Gap, problem.Willingness, problem.Fees);
        var anyFee = FeeRule.For(problem.Gap, problem.Willingness, AllowedFees.Any);
        var states =
            from h in Enumerable.Range(0, premium.Capacity + 1)
            from l in Enumerable.Sequence(nested ? -h : 0, regular.Capacity - (nested ? h : 0), 1)
            select (H: h, L: l);
        var next = states.ToDictionary(
            state => state,
            state => problem.CheckInUpgrades ? Math.Min(state.H, regular.Capacity - state.L) * anyFee.Best(0).Gain : 0
        );

        for (var period = periods - 1; period >= 0; period--)
        {
            var (high, low) = (Chance(premium.Demand, premium.Profile), Chance(regular.Demand, regular.Profile));
            var click = problem.Links.Max * Chance(problem.Links.Clicks, problem.Links.Profile);
            next = next.ToDictionary(
                each => each.Key,
                each =>
                {
                    var ((h, l), here) = each;
                    var value = here;
                    if (h > 0 && (!nested || h + l > 0))
                    {
                        value += high * (premium.Price + next[(h - 1, l)] - here);
                    }

                    if (nested ? h + l > 0 : l > 0)
                    {
                        value += low * (regular.Price + next[(h, l - 1)] - here);
                    }
                    else if (problem.Substitution && h > 0)
                    {
                        value += low * Math.Max(0, anyFee.Best(regular.Price + next[(h - 1, 0)] - here).Gain);
                    }

                    return h > 0 && l <= problem.Links.TriggerLevel && (nested || l < regular.Capacity)
                        ? value + (click * Math.Max(0, linkFees.Best(next[(h - 1, l + 1)] - here).Gain))
                        : value;
                }
            );

            next = next.ToDictionary(
                each => each.Key,
                each =>
                    each.Value
                    + (returns.Premium * (Within(each.Key.H + 1, each.Key.L) - each.Value))
                    + (returns.Regular * (Within(each.Key.H, each.Key.L + 1) - each.Value))
            );

            // A unit that would leave the table is ignored.
            double Within(int h, int l) =>
                h > premium.Capacity ? Within(h - 1, l) : next[(h, Math.Min(l, regular.Capacity - (nested ? h : 0)))];

            double Chance(double total, IReadOnlyList<double>? profile) =>
                total / periods * (profile is null ? 1 : profile[period * profile.Count / periods] / profile.Average());
        }

        return next;
    }
}
