using Headroom.Messages;
using Headroom.Optimization;
using Headroom.Optimization.ClassAllocation;
using MathNet.Numerics.Distributions;

namespace Headroom.Domain.Allocation;

/// <summary>One night or flight as a class-allocation problem with lost sales. Its first period is the request in hand.</summary>
public sealed class NightControl
{
    /// <summary>Where the coming periods start and end, as shares of the time left. Bookings crowd towards the end.</summary>
    private static readonly double[] Cuts = [1, 0.5, 0.25, 0.1, 0];

    private readonly IRationingPolicy policy;
    private readonly NormalDemand[] toCome;
    private readonly int[] free;

    public NightControl(PropertySetup property, NightStock stock, NightForecast forecast, double daysLeft)
    {
        (Stock, free) = (stock, FreeUnits(stock, property.Selling));
        Prices = [.. forecast.Classes.Select((_, rank) => forecast.Classes.Take(rank + 1).Min(each => each.Price))];
        toCome = Between(daysLeft, 0);
        policy = new AllocationProblem
        {
            Classes = [.. free.Zip(Prices, (units, price) => new AllocationClass { Capacity = units, Price = (double)price })],
            Demand =
            [
                .. Cuts.Prepend(1)
                    .Zip(Cuts, (from, to) =>
                        Array.ConvertAll(Between(from * daysLeft, to * daysLeft), each => new ClassDemand { Normal = each })
                    ),
            ],
            UnmetDemand = UnmetDemand.Lost,
            Method = AllocationMethod.MarginalValue,
            MaxUpgradeSteps = property.Selling == Selling.Strict ? 0 : property.FreeUpgrades.MaxSteps,
        }.Policy();

        // A cancellation gives a unit back, so it counts against its class's demand.
        NormalDemand[] Between(double from, double to) =>
            [
                .. from each in stock.Classes.Zip(forecast.Classes, (held, expected) => (held.Booked, Curves: expected.Curves()))
                let mean = each.Curves.Demand.At(@from)
                    - each.Curves.Demand.At(to)
                    - (each.Booked * (each.Curves.CancelShare.At(@from) - each.Curves.CancelShare.At(to)))
                select new NormalDemand(
                    Math.Max(0, mean),
                    Math.Sqrt(Math.Max(0, each.Curves.Variance.At(@from) - each.Curves.Variance.At(to)))
                ),
            ];
    }

    public NightStock Stock { get; }

    /// <summary>By class. The model needs a better class to cost no less.</summary>
    public IReadOnlyList<decimal> Prices { get; }

    /// <summary>By class, once the overflow of oversold classes has taken its share.</summary>
    public IReadOnlyList<int> Free => free;

    /// <returns>How many bookings of a class may still be taken, and how many better units are kept from it.</returns>
    public (int Sellable, int Protected) Limits(int rank)
    {
        var decision = Ask(free, rank, free.Sum());
        return (decision.Served.Sum(each => each.Count), decision.Protected[rank]);
    }

    /// <summary>Whether a party that pays for one class should be given a better one.</summary>
    public bool Spares(int source, int rank, int units) =>
        Ask([.. free.Select((left, each) => each > source && each <= rank ? 0 : left)], rank, units)
            .Served.Where(each => each.Source == source)
            .Sum(each => each.Count) == units;

    /// <summary>Littlewood's rule: each unit is worth its price times the chance that its own class would have needed it.</summary>
    public double Worth(int rank, int units) =>
        Enumerable
            .Range(0, units)
            .Sum(taken =>
                (double)Prices[rank] * (1 - Normal.CDF(toCome[rank].Mean, Math.Max(toCome[rank].Sd, 0.01), free[rank] - taken - 0.5))
            );

    private static int[] FreeUnits(NightStock stock, Selling selling)
    {
        var (units, overflow) = (new int[stock.Classes.Count], 0);
        for (var rank = units.Length - 1; rank >= 0; rank--)
        {
            var left = stock.Classes[rank].Available - overflow;
            (units[rank], overflow) = (Math.Max(left, 0), selling == Selling.Nested ? Math.Max(-left, 0) : 0);
        }

        return units;
    }

    private RationingDecision Ask(int[] units, int rank, int count) =>
        policy.Decide(new RationingState(1, units, [.. units.Select((_, each) => each == rank ? count : 0)]));
}
