namespace Headroom.Optimization.Learning;

/// <summary>The share of guests who accept a fee, by the fee's share of the retail gap. It is linear between its points.</summary>
public sealed class AcceptanceCurve
{
    /// <summary>The points are at 0, 1/20, 2/20 and so on up to the whole gap. The first is for the smallest fee above zero.</summary>
    public const int Steps = 20;

    public AcceptanceCurve(IReadOnlyList<double> points)
    {
        ModelInputException.Unless(points.Count == Steps + 1, nameof(points), $"must hold {Steps + 1} shares.");
        Points = points;
    }

    public IReadOnlyList<double> Points { get; }

    /// <summary>Some would pay nothing, and the rest anything up to the gap, evenly spread.</summary>
    public static AcceptanceCurve Uniform(double zeroShare) =>
        new([.. Enumerable.Range(0, Steps + 1).Select(step => (1 - zeroShare) * (Steps - step) / Steps)]);

    public double At(double feeShare)
    {
        var position = Math.Clamp(feeShare, 0, 1) * Steps;
        var step = Math.Min((int)position, Steps - 1);
        return double.Lerp(Points[step], Points[step + 1], position - step);
    }

    /// <summary>The curve of those guests alone who have refused this share.</summary>
    public AcceptanceCurve Below(double refused)
    {
        var gone = Math.Min(At(refused), 0.999);
        return new AcceptanceCurve([.. Points.Select(point => Math.Max(point - gone, 0) / (1 - gone))]);
    }

    /// <summary>The best share for a guest who, on refusing it, may look again and be asked less.</summary>
    /// <remarks>A sale now gives up that second chance, so its gain counts as a cost. Each depends on the other, and they settle fast.</remarks>
    public double BestFirstFeeShare(double cost, double least, double most, double lookAgain)
    {
        var first = BestFeeShare(cost, least, most);
        for (var round = 0; lookAgain > 0 && round < 3; round++)
        {
            var second = Below(first).BestFeeShare(cost, least, most);
            first = second < first ? BestFeeShare(cost + (lookAgain * Math.Max(second - cost, 0)), least, most) : first;
        }

        return first;
    }

    /// <summary>The share s from least to most that maximises α(s)·(s - cost), with the cost also as a share of the gap.</summary>
    public double BestFeeShare(double cost, double least, double most)
    {
        var (best, bestGain) = (most, At(most) * (most - cost));
        for (var step = Steps - 1; step >= 0; step--)
        {
            // On each straight piece the gain is a parabola, whose top is halfway between the cost and where the piece would reach zero.
            var (from, to) = (Math.Max((double)step / Steps, least), Math.Min((step + 1.0) / Steps, most));
            if (from > to)
            {
                continue;
            }

            var drop = (Points[step] - Points[step + 1]) * Steps;
            var share = drop > 0 ? Math.Clamp((from + (At(from) / drop) + cost) / 2, from, to) : to;
            if (At(share) * (share - cost) is var gain && gain > bestGain)
            {
                (best, bestGain) = (share, gain);
            }
        }

        return best;
    }
}
