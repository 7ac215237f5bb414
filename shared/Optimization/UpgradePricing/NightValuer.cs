using Headroom.Optimization.Forecasting;

namespace Headroom.Optimization.UpgradePricing;

public sealed record ClassOutlook(int Capacity, int Booked, ClassForecast Forecast);

/// <summary>The link sales that are still to come, which compete with today's for the same units.</summary>
/// <param name="MailDays">Links are live for this many last days.</param>
/// <param name="ClicksPerDay">On each live link.</param>
public sealed record LinkOutlook(int Cap, int? TriggerLevel, double MailDays, double ClicksPerDay, Willingness Willingness);

/// <param name="Classes">Best first.</param>
/// <param name="Nested">A booking may take a unit of its own class or any better one.</param>
public sealed record NightOutlook(IReadOnlyList<ClassOutlook> Classes, bool Nested, LinkOutlook Links);

/// <summary>Applies the two-product model to a night with any number of classes, cancellations and overselling.</summary>
/// <remarks>
/// Each step between neighbouring classes is solved alone, and a move of several steps adds their values. Under nested
/// selling a step's premium product is every class above it and its regular product every class below, because any of
/// those bookings can be the one that no longer fits. Expected cancellations count as stock.
/// </remarks>
public static class NightValuer
{
    /// <summary>Longer periods would make demand look steadier than it is.</summary>
    private const double EventsPerPeriod = 0.25;

    /// <param name="daysLeft">The moments to value, as days until the night's date ends.</param>
    /// <returns>For each step from class k + 1 up to class k, Δ at each moment if the stock stays as it is.</returns>
    public static double[][] Value(NightOutlook night, IReadOnlyList<double> daysLeft) =>
        [.. Enumerable.Range(0, night.Classes.Count - 1).Select(step => ValueStep(night, step, daysLeft))];

    private static double[] ValueStep(NightOutlook night, int step, IReadOnlyList<double> daysLeft)
    {
        var (classes, links, horizon) = (night.Classes, night.Links, daysLeft.Max());
        var premium = new Pool(night.Nested ? [.. classes.Take(step + 1)] : [classes[step]]);
        var regular = new Pool(night.Nested ? [.. classes.Skip(step + 1)] : [classes[step + 1]]);
        var gap = classes[step].Forecast.Price - classes[step + 1].Forecast.Price;
        var clicksPerDay = gap > 0 ? Math.Min(links.Cap, regular.Booked) * links.ClicksPerDay : 0;
        double ClicksWithin(double days) => clicksPerDay * Math.Min(days, links.MailDays);

        // Stock beyond any plausible use is as good as unlimited, so the table stops there.
        var upgradeReach = Reach(ClicksWithin(horizon));
        var regularReach = Reach(regular.Demand(horizon));
        var premiumReach = Reach(premium.Demand(horizon) + ClicksWithin(horizon)) + (night.Nested ? regularReach + regular.Oversold : 0);
        var premiumUnits = Math.Clamp((int)Math.Ceiling(daysLeft.Max(premium.Stock)), 1, premiumReach);
        var regularStock =
            Math.Clamp((int)Math.Ceiling(daysLeft.Max(regular.Stock)), 0, Math.Max(regularReach, (links.TriggerLevel ?? 0) + 1));
        var market =
            new Market(premiumUnits, regularStock + Math.Min(premiumUnits, upgradeReach), premium.Price(horizon), regular.Price(horizon),
            links.TriggerLevel ?? int.MaxValue, FeeRule.For(gap > 0 ? gap : 1, links.Willingness, AllowedFees.Any))
            { Nested = night.Nested };

        var table = new ValueTable(market, (_, _) => 0);
        var values = new Dictionary<double, double>();
        var reached = 0.0;
        foreach (var stop in daysLeft.Concat(LeadCurve.Leads.Select(lead => (double)lead).Where(lead => lead < horizon)).Distinct().Order())
        {
            StepBack(table, premium.Demand(stop) - premium.Demand(reached), regular.Demand(stop) - regular.Demand(reached),
                ClicksWithin(stop) - ClicksWithin(reached));
            values[stop] = Between(Math.Clamp(premium.Stock(stop), 1, premiumUnits), premiumLeft =>
                Between(Math.Clamp(regular.Stock(stop), market.LeastRegular(premiumLeft), regularStock), regularLeft =>
                    table.UpgradeValue(premiumLeft, regularLeft)));
            reached = stop;
        }

        return [.. daysLeft.Select(moment => values[moment])];
    }

    private static void StepBack(ValueTable table, double premiumDemand, double regularDemand, double clicks)
    {
        var periods = (int)Math.Ceiling((premiumDemand + regularDemand + clicks) / EventsPerPeriod);
        for (var period = 0; period < periods; period++)
        {
            table.StepBack(new PeriodChances(premiumDemand / periods, regularDemand / periods, clicks / periods));
        }
    }

    private static int Reach(double expected) => (int)Math.Ceiling(expected + (5 * Math.Sqrt(expected))) + 5;

    /// <summary>Expected cancellations make the stock fractional.</summary>
    private static double Between(double stock, Func<int, double> at) =>
        double.Lerp(at((int)Math.Floor(stock)), at((int)Math.Ceiling(stock)), stock - Math.Floor(stock));

    private sealed class Pool(ClassOutlook[] classes)
    {
        public int Booked => classes.Sum(each => each.Booked);

        public int Oversold => Math.Max(0, classes.Sum(each => each.Booked - each.Capacity));

        public double Demand(double daysLeft) => classes.Sum(each => each.Forecast.Demand.At(daysLeft));

        public double Stock(double daysLeft) =>
            classes.Sum(each => each.Capacity - (each.Booked * (1 - each.Forecast.CancelShare.At(daysLeft))));

        /// <summary>What the average booking still to come pays.</summary>
        public double Price(double daysLeft) => Demand(daysLeft) is > 0 and var demand
            ? classes.Sum(each => each.Forecast.Price * each.Forecast.Demand.At(daysLeft)) / demand
            : classes.Average(each => each.Forecast.Price);
    }
}
