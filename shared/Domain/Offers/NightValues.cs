using Headroom.Messages;
using Headroom.Optimization.Forecasting;
using Headroom.Optimization.UpgradePricing;

namespace Headroom.Domain.Offers;

/// <summary>Makes and reads the curves of Δ over the coming time that Policy sends.</summary>
public static class NightValues
{
    /// <summary>The last one is how long offers go on while Policy is down.</summary>
    private static readonly int[] HoursAhead = [0, 6, 12, 18, 24];

    /// <summary>The services' clocks differ a little, so a value may seem to come from the future.</summary>
    private static readonly TimeSpan ClockSkew = TimeSpan.FromMinutes(5);

    /// <returns>Null while the stock and the forecast name different classes.</returns>
    public static NightValue? Solve(
        PropertyChanged property, OfferTermsChanged terms, NightStock stock, long inventoryVersion, NightForecast forecast,
        DateTimeOffset now)
    {
        if (!stock.Classes.Select(each => each.Code).SequenceEqual(forecast.Classes.Select(each => each.Code)))
        {
            return null;
        }

        var classes = stock.Classes.Zip(forecast.Classes, (held, expected) => new ClassOutlook(held.Capacity, held.Booked,
            new ClassForecast((double)expected.Price, new LeadCurve(expected.Demand), new LeadCurve(expected.CancelShare))));
        var links =
            new LinkOutlook(terms.LinkCap, terms.TriggerLevel, terms.MailDays, terms.ClicksPerDay, new() { ZeroShare = terms.ZeroShare });
        var calendar = new LocalCalendar(property.TimeZone);
        var moments = HoursAhead.Select(hours => now.AddHours(hours)).ToList();
        var steps = NightValuer.Value(
            new NightOutlook([.. classes], property.Selling == Selling.Nested, links),
            [.. moments.Select(moment => calendar.DaysLeft(stock.Date, moment))]);

        return new NightValue(stock.Date, inventoryVersion, moments,
        [
            .. forecast.Classes.Select((each, rank) =>
                new ClassValue(each.Code, each.Price, [.. (steps.ElementAtOrDefault(rank) ?? []).Select(value => Math.Round(value, 4))])),
        ]);
    }

    public static bool Covers(this NightValue value, DateTimeOffset now) => now >= value.Moments[0] - ClockSkew && now <= value.Moments[^1];

    public static double StepUpAt(this NightValue value, int rank, DateTimeOffset now)
    {
        var (moments, curve) = (value.Moments, value.Classes[rank].StepUp);
        var next = Math.Clamp(moments.Count(moment => moment <= now), 1, moments.Count - 1);
        return double.Lerp(curve[next - 1], curve[next], Math.Clamp((now - moments[next - 1]) / (moments[next] - moments[next - 1]), 0, 1));
    }
}
