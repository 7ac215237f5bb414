using Headroom.Optimization.Forecasting;

namespace Headroom.Optimization.LivePricing;

internal sealed record ClassOutlook(int Capacity, int Booked, ClassForecast Forecast);

/// <summary>The offers that other guests will still see, which compete with today's for the same units.</summary>
/// <param name="Reach">The share of guests who will see an offer before they check in.</param>
/// <param name="Days">They see it within this many days before arrival.</param>
/// <param name="ZeroShare">The share of them who would pay nothing. The rest would pay anything up to the gap.</param>
internal sealed record OfferOutlook(double Reach, double Days, double ZeroShare, int? TriggerLevel = null);

/// <param name="Classes">Best first.</param>
/// <param name="Nested">A booking may take a unit of its own class or any better one.</param>
internal sealed record NightOutlook(IReadOnlyList<ClassOutlook> Classes, bool Nested, OfferOutlook Offers);

/// <summary>Applies the two-product model to a night with many classes, cancellations, overselling and uncertain demand.</summary>
/// <remarks>
/// Each step between neighbouring classes is solved alone, and a move of several steps adds their values. Under nested
/// selling a step's premium product is every class above it and its regular product every class below, because any of
/// those bookings can be the one that no longer fits.
/// </remarks>
internal static class NightValuer
{
    /// <summary>The spans of probability that stand for a quiet night up to a very busy one. The busy end decides, so it is finer.</summary>
    private static readonly double[] Strata = [0, 0.4, 0.75, 0.93, 1];

    /// <param name="daysLeft">The moments to value, as days until the night's date ends.</param>
    /// <returns>For each step from class k + 1 up to class k, Δ at each moment if the stock stays as it is.</returns>
    public static double[][] Value(NightOutlook night, IReadOnlyList<double> daysLeft) =>
        [.. Enumerable.Range(0, night.Classes.Count - 1).Select(step => ValueStep(night, step, daysLeft))];

    /// <summary>The same for one step alone.</summary>
    /// <remarks>
    /// The recursion's own randomness is that of single bookings. The rest of the forecast's variance comes from not
    /// knowing how busy the night will be, so it is solved for several levels of demand, and Δ is their weighted mean.
    /// </remarks>
    public static double[] ValueStep(NightOutlook night, int step, IReadOnlyList<double> daysLeft) =>
        ValueStep(night, step, daysLeft, Shortcuts.Usual);

    internal static double[] ValueStep(NightOutlook night, int step, IReadOnlyList<double> daysLeft, Shortcuts shortcuts)
    {
        var (classes, horizon) = (night.Classes, daysLeft.Max());
        ClassOutlook[] above = night.Nested ? [.. classes.Take(step + 1)] : [classes[step]];
        ClassOutlook[] below = night.Nested ? [.. classes.Skip(step + 1)] : [classes[step + 1]];
        var premium = new ClassPool(
            above,
            (night.Nested ? above[^1].Forecast.VarianceWithBetter : above[^1].Forecast.Variance).At(horizon),
            horizon
        );
        var regular = new ClassPool(below, below.Sum(each => each.Forecast.Variance.At(horizon)), horizon);
        var buyers = new ClassPool([.. classes.Skip(step + 1)], 0, horizon);
        var gap = classes[step].Forecast.Price - classes[step + 1].Forecast.Price;

        var lot = new NightStep(night, premium, regular, buyers, gap).LotFor(shortcuts.MostWork);
        var values = new double[daysLeft.Count];
        var scenarios = Strata.Zip(Strata.Skip(1), (from, to) =>
            (
                Premium: premium.Between(from, to) with
                {
                    Lot = lot,
                },
                Regular: regular.Between(from, to) with
                {
                    Lot = lot,
                },
                Chance: to - from
            )
        );
        foreach (var alike in scenarios.GroupBy(each => (each.Premium, each.Regular), each => each.Chance))
        {
            foreach (
                var (index, value) in new NightStep(night, alike.Key.Premium, alike.Key.Regular, buyers with { Lot = lot }, gap)
                    .Solve(daysLeft, shortcuts.Deviations)
                    .Index()
            )
            {
                values[index] += alike.Sum() * value;
            }
        }

        return values;
    }
}
