using Headroom.Messages;

namespace Headroom.Domain.Offers;

/// <summary>All that pricing needs to know of one night.</summary>
public sealed record PricedNight(NightStock Stock, NightValue Value);

/// <summary>A whole stay's move to one better class: the sums over its nights and steps.</summary>
public sealed class Move
{
    private readonly IReadOnlyList<PricedNight> nights;
    private readonly int held;
    private readonly int better;
    private readonly int units;
    private readonly List<decimal> gaps;
    private readonly List<double> values;

    private Move(IReadOnlyList<PricedNight> nights, int held, int better, int units, DateTimeOffset now)
    {
        (this.nights, this.held, this.better, this.units) = (nights, held, better, units);
        gaps = [.. nights.Select(night => units * (night.Value.Classes[better].Price - night.Value.Classes[held].Price))];
        values = [.. nights.Select(night => Enumerable.Range(better, held - better).Sum(step => night.Value.StepUpAt(step, now, units)))];
    }

    public string Class => nights[0].Stock.Classes[better].Code;

    /// <summary>Nights, or seats times legs.</summary>
    public int Nights => nights.Count * units;

    public decimal RetailGap => gaps.Sum();

    /// <summary>What the units are worth to keep, which is minus Δ.</summary>
    public decimal Cost => (decimal)-values.Sum();

    /// <returns>Nearest class first. None if a value is too old, or was worked out for other classes.</returns>
    public static IReadOnlyList<Move> Above(string heldClass, IReadOnlyList<PricedNight> nights, DateTimeOffset now, int units = 1)
    {
        if (
            nights.Count is 0 or > StayPricer.MaxNights
            || !nights.All(night =>
                night.Value.Covers(now)
                && night.Value.Classes.Select(each => each.Code).SequenceEqual(night.Stock.Classes.Select(each => each.Code))
            )
        )
        {
            return [];
        }

        var held = nights[0].Stock.Classes.Select(stock => stock.Code).ToList().IndexOf(heldClass);
        return [.. Enumerable.Range(0, Math.Max(held, 0)).Reverse().Select(better => new Move(nights, held, better, units, now))];
    }

    public bool HasRoom(Selling selling) =>
        nights.All(night =>
            Availability.AllowsUpgrade([.. night.Stock.Classes.Select(stock => stock.Available)], selling, held, better, units)
        );

    /// <summary>Stock, forecast and value alone. A pricer adds what it made of them.</summary>
    public FeeReason Reason() =>
        new(
            Math.Round(values.Sum(), 2),
            Acceptance: 0,
            Bound: null,
            Trial: 0,
            Refused: null,
            [
                .. nights.Zip(values, (night, value) =>
                    new NightReason(
                        night.Stock.Date,
                        Math.Round(value, 2),
                        [.. night.Stock.Classes.Zip(night.Value.Classes, Describe).Take(better..(held + 1))]
                    )
                    {
                        Flight = night.Stock.Flight,
                    }
                ),
            ],
            units
        );

    /// <summary>The nights share the total as they share the retail gap, which must be above zero.</summary>
    public StayOffer At(Money total, FeeReason why)
    {
        var fees = total.Split(gaps.ConvertAll(gap => Math.Max(gap, 0)));
        return new StayOffer(
            Class,
            total,
            [.. nights.Zip(fees, (night, fee) => new NightFee(night.Stock.Date, fee) { Flight = night.Stock.Flight })],
            new Money(RetailGap, total.Currency),
            why
        );
    }

    private static ClassReason Describe(ClassStock stock, ClassValue value) =>
        new(stock.Code, stock.Available, value.Price, value.Demand, value.Cancellations);
}
