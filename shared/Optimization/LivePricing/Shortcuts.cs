namespace Headroom.Optimization.LivePricing;

/// <summary>How far a solve may cut its work short.</summary>
/// <param name="MostWork">States times periods for one level of demand. Past it a step is solved in lots of k units, which cuts the work by k³.</param>
/// <param name="Deviations">Stock levels are skipped that take a count of events this far above its mean to reach.</param>
internal readonly record struct Shortcuts(double MostWork, double Deviations)
{
    public static Shortcuts Usual { get; } = new(2e6, 4);

    public static Shortcuts None { get; } = new(double.MaxValue, 1e6);
}
