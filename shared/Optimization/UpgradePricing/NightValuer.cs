using Headroom.Optimization.Forecasting;

namespace Headroom.Optimization.UpgradePricing;

public sealed record ClassOutlook(int Capacity, int Booked, ClassForecast Forecast);

/// <summary>The offers that other guests will still see, which compete with today's for the same units.</summary>
/// <param name="Reach">The share of guests who will see an offer before they check in.</param>
/// <param name="Days">They see it within this many days before arrival.</param>
/// <param name="ZeroShare">The share of them who would pay nothing. The rest would pay anything up to the gap.</param>
public sealed record OfferOutlook(double Reach, double Days, double ZeroShare, int? TriggerLevel = null);

/// <param name="Classes">Best first.</param>
/// <param name="Nested">A booking may take a unit of its own class or any better one.</param>
public sealed record NightOutlook(IReadOnlyList<ClassOutlook> Classes, bool Nested, OfferOutlook Offers);

/// <summary>Applies the two-product model to a night with many classes, cancellations, overselling and uncertain demand.</summary>
/// <remarks>
/// Each step between neighbouring classes is solved alone, and a move of several steps adds their values. Under nested
/// selling a step's premium product is every class above it and its regular product every class below, because any of
/// those bookings can be the one that no longer fits.
/// </remarks>
public static class NightValuer
{
    /// <summary>Longer periods would make demand look steadier than it is.</summary>
    private const double EventsPerPeriod = 0.5;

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
    public static double[] ValueStep(NightOutlook night, int step, IReadOnlyList<double> daysLeft)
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

        var values = new double[daysLeft.Count];
        var scenarios = Strata.Zip(Strata.Skip(1), (from, to) =>
            (Premium: premium.Between(from, to), Regular: regular.Between(from, to), Chance: to - from)
        );
        foreach (var alike in scenarios.GroupBy(each => (each.Premium, each.Regular), each => each.Chance))
        {
            foreach (var (index, value) in new Step(night, alike.Key.Premium, alike.Key.Regular, buyers, gap).Solve(daysLeft).Index())
            {
                values[index] += alike.Sum() * value;
            }
        }

        return values;
    }

    /// <summary>A count of events that this expectation will hardly ever pass.</summary>
    private static int AtMost(double expected) => (int)Math.Ceiling(expected + (3 * Math.Sqrt(expected))) + 2;

    private sealed class Step(NightOutlook night, ClassPool premium, ClassPool regular, ClassPool buyers, double gap)
    {
        public double[] Solve(IReadOnlyList<double> daysLeft)
        {
            var horizon = daysLeft.Max();
            var (premiumSales, regularSales) = (premium.Demand(horizon), regular.Demand(horizon));
            var (premiumReturns, regularReturns) = (premium.Cancellations(horizon), regular.Cancellations(horizon));
            var upgrades = Clicks(horizon) / 2;

            // Stock beyond any plausible use is as good as unlimited, so the table need go no further.
            // Under nested selling its second axis is all units together, which both products' sales use up.
            var premiumUse = AtMost(premiumSales + upgrades);
            var otherUse = AtMost(regularSales + (night.Nested ? premiumSales : 0));
            var otherStock = Math.Max(0, regular.Stock + (night.Nested ? premium.Stock : 0));
            if (premium.Stock > premiumUse && (night.Nested || otherStock > otherUse))
            {
                return new double[daysLeft.Count];
            }

            var (premiumLeft, otherLeft) = (Math.Clamp(premium.Stock, 1, premiumUse), Math.Min(otherStock, otherUse));
            var regularLeft = otherLeft - (night.Nested ? premiumLeft : 0);
            var premiumUnits = premiumLeft + AtMost(premiumReturns);
            var otherUnits = otherLeft + AtMost(regularReturns + (night.Nested ? premiumReturns : Math.Min(premiumUnits, upgrades)));
            var triggerLevel = night.Offers.TriggerLevel - (regular.Stock - regularLeft) ?? int.MaxValue;
            var fees = FeeRule.For(gap > 0 ? gap : 1, Willingness.Uniform, AllowedFees.Any);
            var (premiumLoss, regularLoss) = (
                premium.LossOfABooking(premium),
                regular.LossOfABooking(night.Nested ? [premium, regular] : [regular])
            );
            var market = new Market(premiumUnits, otherUnits, premiumLoss, regularLoss, triggerLevel, fees) { Nested = night.Nested };
            var table = new ValueTable(market, (_, _) => 0);

            var (values, reached) = (new Dictionary<double, double>(), 0.0);
            foreach (var stop in daysLeft.Concat(LeadCurve.Leads.Select(lead => Math.Min(lead, horizon))).Distinct().Order())
            {
                StepBack(table, reached, stop);
                (values[stop], reached) = (table.UpgradeValue(premiumLeft, regularLeft), stop);
            }

            return [.. daysLeft.Select(moment => values[moment])];
        }

        /// <summary>Offers still to be seen by guests who might pay: those yet to book, and those held who have not seen one.</summary>
        private double Clicks(double daysLeft)
        {
            var unseen = (buyers.StillToArrive(daysLeft) + buyers.StillToArrive(daysLeft - night.Offers.Days)) / 2;
            return gap > 0 ? night.Offers.Reach * (1 - night.Offers.ZeroShare) * (unseen + buyers.Demand(daysLeft)) : 0;
        }

        private void StepBack(ValueTable table, double from, double to)
        {
            double During(Func<double, double> total) => Math.Max(0, total(to) - total(from));

            var (premiumSales, regularSales, clicks) = (During(premium.Demand), During(regular.Demand), During(Clicks));
            var (premiumReturns, regularReturns) = (During(premium.Cancellations), During(regular.Cancellations));
            var periods = Math.Ceiling(
                Math.Max(premiumSales + regularSales + (clicks / 2), premiumReturns + regularReturns) / EventsPerPeriod
            );
            for (var period = 0; period < periods; period++)
            {
                table.StepBack(new PeriodChances(premiumSales / periods, regularSales / periods, clicks / periods));
                table.StepBackCancellations(premiumReturns / periods, regularReturns / periods);
            }
        }
    }
}
