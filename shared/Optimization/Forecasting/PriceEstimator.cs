namespace Headroom.Optimization.Forecasting;

/// <summary>
/// Estimates a price as the night's level times the class's step on a fixed ladder. A class's own few bookings on one
/// night are too noisy: they would often put a suite below a standard room.
/// </summary>
internal sealed class PriceEstimator
{
    private const double DefaultStep = 1.25;
    private const int NearbyDays = 3;
    private const int LeastNearbyRates = 10;

    private readonly IReadOnlyList<ClassFacts> classes;
    private readonly BookingHistory history;

    /// <summary>Each class's price as a multiple of the lowest class's.</summary>
    private readonly double[] ladder;

    private readonly double overallLevel;

    public PriceEstimator(IReadOnlyList<ClassFacts> classes, BookingHistory history)
    {
        this.classes = classes;
        this.history = history;
        ladder = new double[classes.Count];
        ladder[^1] = 1;
        for (var better = classes.Count - 2; better >= 0; better--)
        {
            ladder[better] = ladder[better + 1] * Step(better);
        }

        overallLevel = Level(history.Nights.Keys, leastRates: 1) ?? 0;
    }

    public double[] On(DateOnly night)
    {
        // One stated price anchors the whole ladder, so that stated and estimated prices cannot cross by season.
        var level = classes.Select((facts, index) => facts.Price / ladder[index]).LastOrDefault(stated => stated is not null)
            ?? Level(Around(night), LeastNearbyRates)
            ?? Level(Around(night.AddDays(-364)), LeastNearbyRates)
            ?? overallLevel;
        return [.. classes.Select((facts, index) => facts.Price ?? (level * ladder[index]))];
    }

    private static IEnumerable<DateOnly> Around(DateOnly night) =>
        Enumerable.Range(-NearbyDays, (2 * NearbyDays) + 1).Select(night.AddDays);

    /// <summary>Compares a class with the one below on the same nights, so that the season cancels out.</summary>
    private double Step(int better)
    {
        if (classes[better].Price / classes[better + 1].Price is > 0 and < double.PositiveInfinity and var stated)
        {
            return stated;
        }

        var (above, below) = (0.0, 0.0);
        foreach (var records in history.Nights.Values)
        {
            var (high, low) = (records[better], records[better + 1]);
            if (Math.Min(high.Paid, low.Paid) is > 0 and var weight)
            {
                above += weight * high.Revenue / high.Paid;
                below += weight * low.Revenue / low.Paid;
            }
        }

        return below > 0 ? above / below : DefaultStep;
    }

    private double? Level(IEnumerable<DateOnly> nights, int leastRates)
    {
        var (revenue, steps, rates) = (0.0, 0.0, 0);
        foreach (var night in nights)
        {
            foreach (var (index, record) in history.Nights.GetValueOrDefault(night, []).Index())
            {
                revenue += record.Revenue;
                steps += record.Paid * ladder[index];
                rates += record.Paid;
            }
        }

        return rates >= leastRates ? revenue / steps : null;
    }
}
