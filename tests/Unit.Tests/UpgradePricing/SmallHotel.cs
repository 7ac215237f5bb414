using Headroom.Optimization.Forecasting;
using Headroom.Optimization.LivePricing;

namespace Headroom.Unit.Tests.UpgradePricing;

/// <summary>
/// Three classes on two nights, with stays of one night or both, solved over the stock of all six at once. In each period
/// at most one booking or click comes. It is small enough to be exact, and so shows what valuing nights and steps apart loses.
/// </summary>
internal sealed class SmallHotel
{
    private const int Classes = 3,
        Nights = 2,
        Periods = 20;

    private static readonly double[] Prices = [240, 150, 100];
    private static readonly int[][] Stays =
    [
        [0],
        [1],
        [0, 1],
    ];

    private readonly bool nested;
    private readonly int[] opening;

    /// <summary>Expected over the whole time, by class and stay.</summary>
    private readonly double[,] bookings = new double[Classes, Stays.Length],
        clicks = new double[Classes, Stays.Length];

    private readonly Dictionary<(int Night, int PeriodsLeft, int Stock), double[]> stepValues = [];

    public SmallHotel(int seed)
    {
        var random = new Random(seed);
        (nested, opening) = (seed % 2 == 0, [.. Enumerable.Range(0, Nights * Classes).Select(_ => random.Next(1, 3))]);
        foreach (var (rank, stay) in Kinds())
        {
            bookings[rank, stay] = random.NextDouble() * (0.7 + (0.4 * rank));
            clicks[rank, stay] = rank > 0 ? 1.5 * random.NextDouble() : 0;
        }
    }

    /// <summary>The cost that a fee is set for, given the true cost of the move. Null makes no offer.</summary>
    private delegate double? Costing(int periodsLeft, int[] stock, int[] stay, int from, int to, double trueCost);

    public double WithoutUpgrades() => Revenue((_, _, _, _, _, _) => null);

    public double Exact() => Revenue((_, _, _, _, _, trueCost) => trueCost);

    public double AtHalfTheGap() => Revenue((_, _, _, _, _, _) => 0);

    public double Decomposed() =>
        Revenue((periodsLeft, stock, stay, from, to, _) => -stay.Sum(night => StepValues(night, periodsLeft, stock)[to..from].Sum()));

    private static IEnumerable<(int Rank, int Stay)> Kinds() =>
        from rank in Enumerable.Range(0, Classes)
        from stay in Enumerable.Range(0, Stays.Length)
        select (rank, stay);

    private static int[] Moved(int[] stock, int[] stay, int rank, int units)
    {
        int[] moved = [.. stock];
        Array.ForEach(stay, night => moved[(night * Classes) + rank] += units);
        return moved;
    }

    private static int Key(IEnumerable<int> stock) => stock.Aggregate(0, (key, free) => (key * 16) + free + 8);

    /// <summary>What a guest with uniform willingness brings in, who takes the offer that leaves them the most.</summary>
    private static double ClickGain(List<(double Gap, double Fee, double Cost)> offers)
    {
        var edges = offers
            .Select(each => each.Fee / each.Gap)
            .Concat(offers.Count == 2 ? [(offers[0].Fee - offers[1].Fee) / (offers[0].Gap - offers[1].Gap)] : [])
            .Select(share => Math.Clamp(share, 0, 1))
            .Append(1)
            .Order()
            .ToList();
        return edges
            .Zip(edges.Skip(1), (low, high) =>
            {
                var taken = offers.MaxBy(each => (each.Gap * (low + high) / 2) - each.Fee);
                return (high - low) * (taken.Fee - taken.Cost);
            })
            .Sum();
    }

    private bool Fits(int[] stock)
    {
        for (int cell = 0, free = 0; cell < stock.Length; cell++)
        {
            free = stock[cell] + (nested && cell % Classes > 0 ? free : 0);
            if (free < 0)
            {
                return false;
            }
        }

        return true;
    }

    private double Revenue(Costing costing)
    {
        var known = new Dictionary<(int, int), double>();
        return Value(Periods, opening);

        double Value(int periodsLeft, int[] stock)
        {
            if (periodsLeft == 0 || known.ContainsKey((periodsLeft, Key(stock))))
            {
                return known.GetValueOrDefault((periodsLeft, Key(stock)));
            }

            var stays = Value(periodsLeft - 1, stock);
            return known[(periodsLeft, Key(stock))] =
                stays
                + Kinds()
                    .Sum(kind =>
                    {
                        var (rank, stay) = (kind.Rank, Stays[kind.Stay]);
                        var booked = Moved(stock, stay, rank, -1);
                        var sale = Fits(booked) ? (Prices[rank] * stay.Length) + Value(periodsLeft - 1, booked) - stays : 0;
                        var offers =
                            from better in Enumerable.Range(0, rank)
                            let moved = Moved(Moved(stock, stay, rank, +1), stay, better, -1)
                            where Fits(moved) && stay.All(night => moved[(night * Classes) + better] >= 0)
                            let trueCost = stays - Value(periodsLeft - 1, moved)
                            let gap = (Prices[better] - Prices[rank]) * stay.Length
                            let cost = costing(periodsLeft - 1, stock, stay, rank, better, trueCost)
                            where cost < gap
                            select (gap, Math.Max((gap + cost!.Value) / 2, 0), trueCost);
                        return ((bookings[rank, kind.Stay] * sale) + (clicks[rank, kind.Stay] * ClickGain([.. offers]))) / Periods;
                    });
        }
    }

    /// <summary>Asks the live valuer, with the whole time as one day.</summary>
    private double[] StepValues(int night, int periodsLeft, int[] stock)
    {
        var free = stock.AsSpan(night * Classes, Classes).ToArray();
        if (!stepValues.TryGetValue((night, periodsLeft, Key(free)), out var values))
        {
            double Total(double[,] expected, int rank) => expected[rank, night] + expected[rank, Nights];

            // The valuer expects a click from each booking to come, which this hotel has not. A tiny reach drowns those out.
            const double Reach = 1e-4;
            var none = new LeadCurve([0]);
            var classes = free.Select(
                (units, rank) =>
                    new ClassOutlook(
                        20,
                        20 - units,
                        new ClassForecast(
                            Prices[rank],
                            Demand: new([0, Total(bookings, rank)]),
                            none,
                            none,
                            none,
                            StillToArrive: new([0, 2 * Total(clicks, rank) / Reach]),
                            StayNights: 1 + (bookings[rank, Nights] / Total(bookings, rank))
                        )
                    )
            );
            var outlook = new NightOutlook([.. classes], nested, new OfferOutlook(Reach, Days: 1, ZeroShare: 0));
            values = stepValues[(night, periodsLeft, Key(free))] = [
                .. NightValuer.Value(outlook, [(double)periodsLeft / Periods]).Select(step => step[0]),
            ];
        }

        return values;
    }
}
