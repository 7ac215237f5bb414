using Headroom.Messages;
using Headroom.Optimization.LivePricing;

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
        var daysLeft = moments.ConvertAll(moment => calendar.DaysLeft(stock, moment));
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
                            Math.Round(classes[rank].Booked * classes[rank].Forecast.CancelShare.At(daysLeft[0]), 2),
                            stock.Flight is null || rank >= steps.Length ? null : NextSeats(outlook, rank, daysLeft[0])
                        )
                ),
            ]
        )
        {
            Flight = stock.Flight,
        };
    }

    /// <summary>Δ of one step alone, at each of some moments.</summary>
    public static double[] SolveStep(
        Selling selling,
        OfferTermsChanged terms,
        NightStock stock,
        NightForecast forecast,
        int step,
        IReadOnlyList<double> daysLeft
    ) => NightValuer.ValueStep(Outlook(selling, terms, stock, forecast), step, daysLeft);

    private static NightOutlook Outlook(Selling selling, OfferTermsChanged terms, NightStock stock, NightForecast forecast) =>
        new(
            [.. stock.Classes.Zip(forecast.Classes, (held, expected) => new ClassOutlook(held.Capacity, held.Booked, expected.Curves()))],
            selling == Selling.Nested,
            new OfferOutlook(terms.Reach, terms.MailDays, terms.ZeroShare, terms.TriggerLevel)
        );

    /// <summary>Each seat that a party takes makes the next one dearer.</summary>
    private static double[] NextSeats(NightOutlook flight, int step, double daysLeft) =>
        [
            .. from taken in Enumerable.Range(
                1,
                Math.Clamp(flight.Classes.Take(step + 1).Sum(each => each.Capacity - each.Booked), 1, StayPricer.MaxParty) - 1
            )
            let cabins = flight.Classes.Select(
                (each, rank) =>
                    each with
                    {
                        Booked =
                            each.Booked
                            + (
                                rank == step ? taken
                                : rank == step + 1 ? -Math.Min(taken, each.Booked)
                                : 0
                            ),
                    }
            )
            select Math.Round(NightValuer.ValueStep(flight with { Classes = [.. cabins] }, step, [daysLeft])[0], 4),
        ];

    /// <summary>Δ of moving this many units up one step.</summary>
    public static double StepUpAt(this NightValue value, int rank, DateTimeOffset now, int units)
    {
        double[] each = [value.StepUpAt(rank, now), .. value.Classes[rank].NextSeats ?? []];
        return Enumerable.Range(0, units).Sum(seat => each[Math.Min(seat, each.Length - 1)]);
    }

    /// <summary>Where tax is added to prices, every amount grows by it. So the best fee does too, and the guest sees the whole price.</summary>
    public static NightValue WithTax(this NightValue value, Tax? tax) =>
        tax is { Included: false } && (double)(1 + tax.Rate) is var factor
            ? value with
            {
                Classes =
                [
                    .. value.Classes.Select(each =>
                        each with
                        {
                            Price = each.Price * (1 + tax.Rate),
                            StepUp = [.. each.StepUp.Select(amount => amount * factor)],
                            NextSeats = each.NextSeats?.Select(amount => amount * factor).ToList(),
                        }
                    ),
                ],
            }
            : value;

    public static bool Covers(this NightValue value, DateTimeOffset now) => now >= value.Moments[0] - ClockSkew && now <= value.Moments[^1];

    private static double StepUpAt(this NightValue value, int rank, DateTimeOffset now)
    {
        var (moments, curve) = (value.Moments, value.Classes[rank].StepUp);
        var next = Math.Clamp(moments.Count(moment => moment <= now), 1, moments.Count - 1);
        return double.Lerp(curve[next - 1], curve[next], Math.Clamp((now - moments[next - 1]) / (moments[next] - moments[next - 1]), 0, 1));
    }
}
