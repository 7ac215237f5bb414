using Headroom.Messages;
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
        LocalCalendar calendar,
        Selling selling,
        OfferTermsChanged terms,
        NightStock stock,
        long inventoryVersion,
        NightForecast forecast,
        DateTimeOffset now
    )
    {
        if (!stock.Classes.Select(each => each.Code).SequenceEqual(forecast.Classes.Select(each => each.Code)))
        {
            return null;
        }

        var outlook = Outlook(selling, terms, stock, forecast);
        var classes = outlook.Classes;
        var moments = HoursAhead.Select(hours => now.AddHours(hours)).ToList();
        var daysLeft = moments.ConvertAll(moment => calendar.DaysLeft(stock.Date, moment));
        var steps = NightValuer.Value(outlook, daysLeft);

        return new NightValue(
            stock.Date,
            inventoryVersion,
            moments,
            [
                .. forecast.Classes.Select(
                    (each, rank) =>
                        new ClassValue(
                            each.Code,
                            each.Price,
                            [.. (steps.ElementAtOrDefault(rank) ?? []).Select(value => Math.Round(value, 4))],
                            Math.Round(classes[rank].Forecast.Demand.At(daysLeft[0]), 2),
                            Math.Round(classes[rank].Booked * classes[rank].Forecast.CancelShare.At(daysLeft[0]), 2)
                        )
                ),
            ]
        );
    }

    public static NightOutlook Outlook(Selling selling, OfferTermsChanged terms, NightStock stock, NightForecast forecast) =>
        new(
            [.. stock.Classes.Zip(forecast.Classes, (held, expected) => new ClassOutlook(held.Capacity, held.Booked, expected.Curves()))],
            selling == Selling.Nested,
            new OfferOutlook(terms.Reach, terms.MailDays, terms.ZeroShare, terms.TriggerLevel)
        );

    public static bool Covers(this NightValue value, DateTimeOffset now) => now >= value.Moments[0] - ClockSkew && now <= value.Moments[^1];

    public static double StepUpAt(this NightValue value, int rank, DateTimeOffset now)
    {
        var (moments, curve) = (value.Moments, value.Classes[rank].StepUp);
        var next = Math.Clamp(moments.Count(moment => moment <= now), 1, moments.Count - 1);
        return double.Lerp(curve[next - 1], curve[next], Math.Clamp((now - moments[next - 1]) / (moments[next] - moments[next - 1]), 0, 1));
    }
}
