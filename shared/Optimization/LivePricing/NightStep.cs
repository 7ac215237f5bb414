using Headroom.Optimization.Forecasting;

namespace Headroom.Optimization.LivePricing;

/// <summary>One step between neighbouring classes on one night, at one level of demand, as a two-product season.</summary>
internal sealed class NightStep(NightOutlook night, ClassPool premium, ClassPool regular, ClassPool buyers, double gap)
{
    /// <summary>Longer periods would make demand look steadier than it is.</summary>
    private const double EventsPerPeriod = 0.5;

    /// <summary>A scarce product needs this many lots for its value to keep its shape.</summary>
    private const int FewestLots = 6;

    private double Horizon => premium.Horizon;

    /// <summary>Bookings that come a lot at a time vary more. Fuller periods take that out of their total again.</summary>
    private double FullnessOfAPeriod => 1 - ((1 - EventsPerPeriod) / premium.Lot);

    private double Upgrades => Clicks(Horizon) / 2;

    /// <summary>Under nested selling the table's second axis is all units together, which both products' sales use up.</summary>
    private ClassPool[] Others => night.Nested ? [premium, regular] : [regular];

    /// <summary>Stock beyond any plausible use is as good as unlimited, so the table need go no further.</summary>
    private (int Premium, int Other) Use => (AtMost(premium.Demand(Horizon) + Upgrades), AtMost(Others.Sum(pool => pool.Demand(Horizon))));

    /// <summary>The smallest lot that keeps the work within bounds, as far as the stock allows.</summary>
    public int LotFor(double mostWork)
    {
        var premiumLots = Math.Clamp(premium.Stock, 0, Use.Premium) + premium.Cancellations(Horizon);
        var otherLots = Math.Clamp(Others.Sum(pool => pool.Stock), 0, Use.Other) + Others.Sum(pool => pool.Cancellations(Horizon));
        var work = premiumLots * otherLots * (premium.Demand(Horizon) + regular.Demand(Horizon) + Upgrades) / EventsPerPeriod;
        return (int)Math.Max(1, Math.Min(Math.Ceiling(Math.Cbrt(work / mostWork)), Math.Min(premiumLots, otherLots) / FewestLots));
    }

    public double[] Solve(IReadOnlyList<double> daysLeft, double deviations)
    {
        var (use, otherStock) = (Use, Math.Max(0, Others.Sum(pool => pool.Stock)));
        if (premium.Stock > use.Premium && (night.Nested || otherStock > use.Other))
        {
            return new double[daysLeft.Count];
        }

        // A lot's Δ is the mean over its units, so one unit's is read half a lot further on, between the table's states.
        var halfLot = (premium.Lot - 1.0) / (2 * premium.Lot);
        var (premiumLeft, otherLeft) = (
            Math.Clamp(premium.Stock + halfLot, 1, use.Premium),
            Math.Clamp(otherStock - (night.Nested ? 0 : halfLot), 0, use.Other)
        );
        var table = new NightTable(MarketAt(premiumLeft, otherLeft));
        var stops = daysLeft.Concat(LeadCurve.Leads.Select(lead => Math.Min(lead, Horizon))).Distinct().Order().ToList();
        var spans = stops.Prepend(0).Zip(stops, During).ToList();
        var (values, earlier) = (new Dictionary<double, double>(), spans.Aggregate((sum, span) => sum.Plus(span)));
        foreach (var (stop, span) in stops.Zip(spans))
        {
            var periods = PeriodsFor(span);
            var chances = default(Flows).Plus(span, 1 / Math.Max(periods, 1));
            for (var period = 0; period < periods; period++)
            {
                table.StepBack(chances, WindowAfter(earlier, premiumLeft, otherLeft, deviations));
                earlier = earlier.Plus(chances, -1);
            }

            values[stop] = Between(premiumLeft, row => Between(otherLeft, column => table.UpgradeValue(row, column)));
        }

        return [.. daysLeft.Select(moment => values[moment])];
    }

    /// <summary>A count of events that this expectation will hardly ever pass.</summary>
    private static int AtMost(double expected) => (int)Math.Ceiling(expected + (3 * Math.Sqrt(expected))) + 2;

    private static double Between(double place, Func<int, double> at) =>
        double.Lerp(at((int)place), at((int)Math.Ceiling(place)), place % 1);

    private NightMarket MarketAt(double premiumLeft, double otherLeft)
    {
        var premiumReturns = premium.Cancellations(Horizon);
        var premiumUnits = (int)Math.Ceiling(premiumLeft) + AtMost(premiumReturns);
        var otherUnits =
            (int)Math.Ceiling(otherLeft)
            + AtMost(regular.Cancellations(Horizon) + (night.Nested ? premiumReturns : Math.Min(premiumUnits, Upgrades)));
        var leftOut = regular.Stock - (otherLeft - (night.Nested ? premiumLeft : 0));
        var triggerLevel = night.Offers.TriggerLevel is { } level ? (int)Math.Round(((double)level / premium.Lot) - leftOut) : int.MaxValue;
        return new NightMarket(
            premiumUnits,
            otherUnits,
            premium.LossOfABooking(premium),
            regular.LossOfABooking(Others),
            gap > 0 ? gap : 1,
            triggerLevel,
            night.Nested
        );
    }

    /// <summary>Offers still to be seen by guests who might pay: those yet to book, and those held who have not seen one.</summary>
    private double Clicks(double daysLeft)
    {
        var unseen = (buyers.StillToArrive(daysLeft) + buyers.StillToArrive(daysLeft - night.Offers.Days)) / 2;
        return gap > 0 ? night.Offers.Reach * (1 - night.Offers.ZeroShare) * (unseen + buyers.Demand(daysLeft)) : 0;
    }

    private Flows During(double from, double to)
    {
        return new(Of(premium.Demand), Of(regular.Demand), Of(Clicks), Of(premium.Cancellations), Of(regular.Cancellations));

        double Of(Func<double, double> total) => Math.Max(0, total(to) - total(from));
    }

    private double PeriodsFor(Flows span) =>
        Math.Ceiling(
            Math.Max(span.PremiumSales + span.RegularSales + (span.Clicks / 2), span.PremiumReturns + span.RegularReturns)
                / FullnessOfAPeriod
        );

    /// <summary>Where today's stock can be after these flows, whatever is offered: each end counts only the events that lead towards it.</summary>
    private Window WindowAfter(Flows flows, double premiumLeft, double otherLeft, double deviations)
    {
        var (otherDown, otherUp) = night.Nested
            ? (flows.RegularSales + flows.PremiumSales, flows.RegularReturns + flows.PremiumReturns)
            : (flows.RegularSales, flows.RegularReturns + flows.Clicks);
        return new(
            (int)(premiumLeft - Utmost(flows.PremiumSales + flows.Clicks)),
            (int)(premiumLeft + Utmost(flows.PremiumReturns)),
            (int)(otherLeft - Utmost(otherDown)),
            (int)(otherLeft + Utmost(otherUp))
        );

        double Utmost(double expected) => expected + (deviations * Math.Sqrt(Math.Max(expected, 0))) + 4;
    }
}
