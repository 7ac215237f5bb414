using MathNet.Numerics;

namespace Headroom.Optimization.Learning;

/// <summary>What one guest's answers revealed, as shares of the retail gap. A guest counts once, however often they looked.</summary>
/// <param name="Accepted">They would pay at least this. Null if they bought nothing.</param>
/// <param name="Refused">They would pay less than this. Null if they refused nothing.</param>
public readonly record struct GuestAnswer(double? Accepted, double? Refused)
{
    /// <param name="lowestShare">Of the choices shown. Buying any of them shows that this one was affordable.</param>
    public GuestAnswer After(double lowestShare, bool bought) =>
        bought ? this with { Accepted = lowestShare } : this with { Refused = Math.Min(Refused ?? lowestShare, lowestShare) };
}

/// <summary>Learns the acceptance curve from guests' answers, by Bayes' rule over a grid of possible curves.</summary>
/// <remarks>Each curve is a share who pay nothing, and a beta distribution for the rest. The result is their weighted mean.</remarks>
public static class WillingnessLearner
{
    /// <summary>The prior counts as much as this many guests who had answered fees spread over the whole gap.</summary>
    private const double PriorGuests = 20;

    /// <summary>A guest who fits no curve, such as one who pays the whole gap, must not rule them all out.</summary>
    private const double OddShare = 0.002;

    private const int Bins = 40;

    private static readonly double[] Shapes = [0.5, 0.7, 1, 1.4, 2, 3, 5, 8];

    /// <summary>
    /// Shapes far from uniform start out less likely. Without this, answers that cluster around one fee would be explained
    /// just as well by a cliff beside it, and the fee would jump about.
    /// </summary>
    private static readonly (double[] Acceptance, double LogPrior)[] Curves =
    [
        .. from a in Shapes
        from b in Shapes
        let tail = Enumerable.Range(0, Bins + 1).Select(bin => 1 - SpecialFunctions.BetaRegularized(a, b, (double)bin / Bins)).ToArray()
        from payingShare in Enumerable.Range(1, 25).Select(step => step / 25.0)
        select (Array.ConvertAll(tail, share => share * payingShare), -Math.Pow(Math.Log(a), 2) - Math.Pow(Math.Log(b), 2)),
    ];

    public static AcceptanceCurve Learn(AcceptanceCurve prior, IEnumerable<GuestAnswer> answers)
    {
        var counts = answers.CountBy(Span).Select(each => (each.Key.Low, each.Key.High, Count: (double)each.Value)).ToList();
        var guests = counts.Sum(each => each.Count);
        if (guests == 0)
        {
            return prior;
        }

        for (var tenth = 1; tenth < 10; tenth++)
        {
            var (bin, acceptance) = (tenth * Bins / 10, prior.At(tenth / 10.0));
            counts.Add((bin, null, acceptance * PriorGuests / 9));
            counts.Add((null, bin, (1 - acceptance) * PriorGuests / 9));
        }

        var scores = Array.ConvertAll(Curves, curve => curve.LogPrior + LogLikelihood(curve.Acceptance, counts));
        var highest = scores.Max();
        var weights = Array.ConvertAll(scores, score => Math.Exp(score - highest));
        var total = weights.Sum();
        return new AcceptanceCurve([
            .. from step in Enumerable.Range(0, AcceptanceCurve.Steps + 1)
            select weights.Zip(Curves, (weight, curve) => weight * curve.Acceptance[step * Bins / AcceptanceCurve.Steps]).Sum() / total,
        ]);
    }

    private static (int? Low, int? High) Span(GuestAnswer answer)
    {
        var (low, high) = (Bin(answer.Accepted), Bin(answer.Refused));

        // Somebody who buys at a fee they refused before has changed their mind, and only the purchase counts.
        return (low, high <= low ? null : high);

        static int? Bin(double? share) => share is { } given ? (int)Math.Round(Math.Clamp(given, 0, 1) * Bins) : null;
    }

    private static double LogLikelihood(double[] acceptance, List<(int? Low, int? High, double Count)> counts)
    {
        var sum = 0.0;
        foreach (var (low, high, count) in counts)
        {
            sum += count * Math.Log(OddShare + (low is null ? 1 : acceptance[low.Value]) - (high is null ? 0 : acceptance[high.Value]));
        }

        return sum;
    }
}
