using static Headroom.Optimization.ModelInputException;

namespace Headroom.Optimization.UpgradePricing;

/// <summary>The fees that a link may ask: a range, or a list. No fee exceeds the gap between the two prices.</summary>
public sealed record AllowedFees
{
    private const int MaxListed = 1_000;

    public static AllowedFees Any { get; } = new();

    public double? Min { get; init; }

    public double? Max { get; init; }

    public IReadOnlyList<double>? List { get; init; }

    internal void Validate(double gap)
    {
        // The gap is a difference of doubles: 1.2 - 0.4 falls just short of a listed 0.8.
        var most = gap * (1 + 1e-9);
        UnlessBetween(Min ?? 0, 0, most, "fees.min");
        UnlessBetween(Max ?? Min ?? 0, Min ?? 0, most, "fees.max");
        if (List is null)
        {
            return;
        }

        Unless(Min is null && Max is null, "fees", $"give a list or a range, not both.");
        Unless(List.Count is > 0 and <= MaxListed, "fees.list", $"must hold from 1 to {MaxListed} fees.");
        foreach (var (index, fee) in List.Index())
        {
            UnlessBetween(fee, 0, most, $"fees.list[{index}]");
        }
    }
}
