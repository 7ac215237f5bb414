using MathNet.Numerics;
using static Headroom.Optimization.ModelInputException;

namespace Headroom.Optimization.UpgradePricing;

/// <summary>The most that guests would pay for an upgrade: uniform up to the price gap, unless points or a beta shape are given.</summary>
public sealed record Willingness
{
    private const int MaxPoints = 1_000;

    public static Willingness Uniform { get; } = new();

    /// <summary>The share who would pay nothing. The distribution describes the rest.</summary>
    public double ZeroShare { get; init; }

    public IReadOnlyList<WillingnessPoint>? Points { get; init; }

    /// <summary>A beta distribution stretched from zero to the price gap.</summary>
    public BetaShape? Beta { get; init; }

    internal bool IsUniform => Points is null && Beta is null;

    /// <summary>The share who accept a fee. A guest accepts a fee equal to their willingness, so everyone accepts zero.</summary>
    public double Acceptance(double fee, double gap)
    {
        if (fee <= 0)
        {
            return 1;
        }

        var shareOfGap = Math.Min(fee / gap, 1);
        return (1 - ZeroShare)
            * this switch
            {
                { Points: { } points } => points.Where(point => point.Amount >= fee).Sum(point => point.Share),
                { Beta: { } beta } => 1 - SpecialFunctions.BetaRegularized(beta.A, beta.B, shareOfGap),
                _ => 1 - shareOfGap,
            };
    }

    internal void Validate()
    {
        UnlessBetween(ZeroShare, 0, 1, "willingness.zeroShare");
        Unless(Points is null || Beta is null, "willingness", $"give points or beta, not both.");
        if (Beta is not null)
        {
            UnlessBetween(Beta.A, 0.01, 1_000, "willingness.beta.a");
            UnlessBetween(Beta.B, 0.01, 1_000, "willingness.beta.b");
        }

        if (Points is not null)
        {
            Unless(Points.Count <= MaxPoints, "willingness.points", $"may hold at most {MaxPoints} points.");
            foreach (var (index, point) in Points.Index())
            {
                Unless(point is not null, $"willingness.points[{index}]", $"needs an amount and a share.");
                UnlessBetween(point.Amount, 0, 1e12, $"willingness.points[{index}].amount");
                UnlessBetween(point.Share, 0, 1, $"willingness.points[{index}].share");
            }

            var total = Points.Sum(point => point.Share);
            Unless(Math.Abs(total - 1) < 1e-6, "willingness.points", $"the shares must add up to 1, but add up to {total:0.######}.");
        }
    }
}

public sealed record WillingnessPoint(double Amount, double Share);

public sealed record BetaShape(double A, double B);
