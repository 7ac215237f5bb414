using System.Globalization;

namespace Headroom.Charts;

/// <summary>An axis that includes zero and ends on round numbers.</summary>
internal sealed class Scale
{
    private const int MostSteps = 5;

    private static readonly double[] RoundSteps = [1, 2, 5, 10];

    private readonly double step;
    private readonly int first;
    private readonly int last;

    public Scale(IEnumerable<double> values)
    {
        var all = values.Append(0).ToList();
        var rough = (all.Max() > all.Min() ? all.Max() - all.Min() : MostSteps) / MostSteps;
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        step = power * RoundSteps.First(round => round * power >= rough * (1 - 1e-9));
        first = (int)Math.Floor(all.Min() / step);
        last = Math.Max((int)Math.Ceiling(all.Max() / step), first + 1);
    }

    public IEnumerable<double> Ticks => Enumerable.Sequence(first, last, 1).Select(tick => tick * step);

    public static string Label(double value) =>
        value.ToString(
            Math.Abs(value) switch
            {
                >= 1e6 => "0,,.##M",
                >= 1e4 => "0,.#k",
                _ => "#,0.##",
            },
            CultureInfo.InvariantCulture
        );

    /// <summary>From 0 at the low end to 1 at the high end.</summary>
    public double Along(double value) => ((value / step) - first) / (last - first);
}
