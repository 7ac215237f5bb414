using System.Numerics;
using System.Runtime.CompilerServices;

namespace Headroom.Optimization.UpgradePricing;

/// <summary>A finite set of fees. Each one's gain is a line in Δ, so the best gain is the upper envelope of those lines.</summary>
internal sealed class ListedFeeRule : FeeRule
{
    /// <summary>Up to this many, trying every line on whole vectors beats a binary search for each lane.</summary>
    private const int FewLines = 24;

    /// <summary>The envelope from the highest fee, which is best for the lowest Δ, to the lowest.</summary>
    private readonly Line[] lines;

    /// <summary>The Δ above which each line gives way to the next.</summary>
    private readonly double[] handovers;

    public ListedFeeRule(IEnumerable<(double Fee, double Acceptance)> fees)
    {
        var envelope = new List<Line>();
        foreach (var line in fees.OrderByDescending(fee => fee.Fee).Select(fee => new Line(fee.Fee, fee.Acceptance)))
        {
            if (envelope.Count > 0 && line.Acceptance <= envelope[^1].Acceptance)
            {
                continue;
            }

            while (envelope.Count > 1 && envelope[^1].Crossing(line) <= envelope[^2].Crossing(envelope[^1]))
            {
                envelope.RemoveAt(envelope.Count - 1);
            }

            envelope.Add(line);
        }

        lines = [.. envelope];
        handovers = [.. lines.Zip(lines.Skip(1), (higher, lower) => higher.Crossing(lower))];
    }

    public bool HasFewLines => lines.Length <= FewLines;

    public Lanes Vectorized => new(this);

    public SearchedLanes Searched => new(this);

    public override FeeChoice Best(double upgradeValue)
    {
        var found = handovers.AsSpan().BinarySearch(upgradeValue);
        var line = lines[found < 0 ? ~found : found];
        return new FeeChoice(line.Fee, line.Acceptance, line.Acceptance * (line.Fee + upgradeValue));
    }

    private Vector<double> SearchEachLane(Vector<double> upgradeValue)
    {
        Span<double> gains = stackalloc double[Vector<double>.Count];
        for (var lane = 0; lane < gains.Length; lane++)
        {
            gains[lane] = Math.Max(Best(upgradeValue[lane]).Gain, 0);
        }

        return new Vector<double>(gains);
    }

    internal readonly struct SearchedLanes(ListedFeeRule rule) : IClickGain
    {
        public Vector<double> Of(Vector<double> upgradeValue) => rule.SearchEachLane(upgradeValue);
    }

    internal readonly struct Lanes(ListedFeeRule rule) : IClickGain
    {
        private readonly Line[] lines = rule.lines;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> Of(Vector<double> upgradeValue)
        {
            var best = Vector<double>.Zero;
            foreach (var line in lines)
            {
                best = Vector.MaxNative(best, (upgradeValue + new Vector<double>(line.Fee)) * line.Acceptance);
            }

            return best;
        }
    }

    private readonly record struct Line(double Fee, double Acceptance)
    {
        public double Crossing(Line lower) => ((Acceptance * Fee) - (lower.Acceptance * lower.Fee)) / (lower.Acceptance - Acceptance);
    }
}
