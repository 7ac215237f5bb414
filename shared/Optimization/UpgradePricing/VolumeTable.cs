using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Headroom.Optimization.UpgradePricing;

/// <summary>How many mails and upgrades the best policy is expected to make from each level of stock.</summary>
/// <remarks>
/// Links that switch on cost one mail each. A click uses its link up whether or not the guest buys, and the link is
/// replaced by a new mail if links are still on in the next period.
/// </remarks>
internal sealed class VolumeTable
{
    private readonly int linkCap,
        rows,
        columns;
    private State[] states,
        spare;

    public VolumeTable(UpgradeProblem problem, Func<int, int, double> checkInUpgrades)
    {
        (linkCap, rows, columns) = (problem.Links.Max, problem.Premium.Capacity + 1, problem.Regular.Capacity + 1);
        states =
        [
            .. Enumerable
                .Range(0, rows * columns)
                .Select(cell => new State(Vector256.Create(0, 0, 0, checkInUpgrades(cell / columns, cell % columns)), 0)),
        ];
        spare = [.. states];
    }

    public (double Mails, double LinkUpgrades, double Substitutions, double CheckInUpgrades) Opening =>
        (states[^1].Volumes[0], states[^1].Volumes[1], states[^1].Volumes[2], states[^1].Volumes[3]);

    /// <param name="next">The values of the period after the one being stepped into.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StepBack(PeriodChances chances, Reach reach, ValueTable next)
    {
        // With no premium unit left nothing more can happen, so row 0 stays at zero.
        for (var premiumLeft = Math.Max(1, reach.LeastPremium); premiumLeft < rows; premiumLeft++)
        {
            var last = Math.Min(columns - 1, reach.MostRegular(premiumLeft));
            for (var regularLeft = Math.Max(0, reach.LeastRegular(premiumLeft)); regularLeft <= last; regularLeft++)
            {
                var (cell, offer) = ((premiumLeft * columns) + regularLeft, next.LinkOffer(premiumLeft, regularLeft));
                var (links, click) = offer is null ? (0, 0) : (linkCap, chances.Click);
                var upgrade = click * offer.GetValueOrDefault().Acceptance;
                var (sale, substitution) =
                    regularLeft > 0
                        ? (chances.Regular, 0)
                        : (0.0, chances.Regular * (next.SubstitutionOffer(premiumLeft)?.Acceptance ?? 0));
                var volumes =
                    Vector256.Create(links, upgrade, substitution, 0)
                    + ((1 - chances.Premium - substitution - sale - click) * states[cell].With(links))
                    + ((chances.Premium + substitution) * states[cell - columns].With(links))
                    + (sale * states[cell - 1].With(links))
                    + (upgrade * states[cell - columns + 1].With(links - 1))
                    + ((click - upgrade) * states[cell].With(links - 1));
                spare[cell] = new State(volumes, links);
            }
        }

        (states, spare) = (spare, states);
    }

    /// <param name="Volumes">Mails, as if no link were live yet, and upgrades by link, by substitution and at check-in.</param>
    private readonly record struct State(Vector256<double> Volumes, int LiveLinks)
    {
        /// <summary>Links that are already live need no mail.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> With(int linksKept) => Volumes - Vector256.CreateScalar((double)Math.Min(linksKept, LiveLinks));
    }
}
