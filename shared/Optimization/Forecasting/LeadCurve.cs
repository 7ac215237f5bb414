namespace Headroom.Optimization.Forecasting;

/// <summary>
/// A quantity that depends on the days left until a night's date ends. It is stored at fixed leads, and linear between them.
/// </summary>
public sealed class LeadCurve
{
    private static readonly int[] LeadDays = [0, 1, 2, 3, 5, 7, 10, 14, 21, 30, 45, 60, 90, 120, 180, 270, 400];
    private static readonly int[] PointsBeyond =
    [
        .. Enumerable.Sequence(0, LeadDays[^1], 1).Select(days => LeadDays.Count(lead => lead <= days)),
    ];

    /// <param name="points">The values at the first <see cref="Leads"/>. Beyond the last of them the curve is flat.</param>
    public LeadCurve(IReadOnlyList<double> points)
    {
        ModelInputException.UnlessBetween(points.Count, 1, LeadDays.Length, nameof(points));
        Points = points;
    }

    public static IReadOnlyList<int> Leads => LeadDays;

    public IReadOnlyList<double> Points { get; }

    public double At(double daysLeft)
    {
        for (var next = 1; next < Points.Count; next++)
        {
            if (daysLeft < LeadDays[next])
            {
                var along = (Math.Max(daysLeft, 0) - LeadDays[next - 1]) / (LeadDays[next] - LeadDays[next - 1]);
                return double.Lerp(Points[next - 1], Points[next], along);
            }
        }

        return Points[^1];
    }

    /// <summary>The first point whose lead is longer than this many whole days. It is one past the last point if there is none.</summary>
    internal static int FirstPointBeyond(int days) => PointsBeyond[Math.Clamp(days, 0, PointsBeyond.Length - 1)];

    /// <summary>How many points it takes to reach this far ahead.</summary>
    internal static int PointsFor(int daysLeft) => Math.Min(LeadDays.Count(lead => lead < daysLeft) + 1, LeadDays.Length);
}
