namespace Headroom.Optimization.ClassAllocation;

/// <summary>
/// The money, restated so that every method maximises one sum. Profit is what would be left if nobody were served, plus
/// Worth(t, j) - Cost[i] for each customer of class j who is given a unit of class i in period t. Periods count from 0.
/// </summary>
/// <param name="LastWorth">Of serving a customer in the last period, rather than never.</param>
/// <param name="Decay">What each period of delay takes from that worth: the goodwill cost under a backlog, otherwise nothing.</param>
/// <param name="Cost">The usage cost, and the salvage value given up.</param>
internal sealed record Margins(int Periods, bool Backlog, int Steps, double[] LastWorth, double[] Decay, double[] Cost)
{
    public int Classes => Cost.Length;

    /// <summary>Amounts this close are a tie, and a tie serves the customer.</summary>
    public double Tolerance { get; } = 1e-10 * (LastWorth.Max(Math.Abs) + Decay.Max() * Periods + Cost.Max(Math.Abs));

    /// <summary>
    /// The step limit forbids an upgrade that would pay. It may then be best to move a customer up although their own class is
    /// free, so that their unit can serve the class below.
    /// </summary>
    public bool ChainsPay => Steps > 0 && PaysOver(Steps + 1);

    public OptimalStructure Structure =>
        ChainsPay ? OptimalStructure.Search
        : Backlog ? OptimalStructure.Psr
        : Steps > 1 && PaysOver(2) ? OptimalStructure.Search
        : OptimalStructure.Pra;

    public static Margins Of(AllocationProblem problem)
    {
        var (classes, backlog) = (problem.Classes, problem.UnmetDemand == UnmetDemand.Backlog);

        // Whoever still waits at the end is served at the start of the next horizon, from a unit bought for them.
        var carried = backlog ? problem.Replenishment?.Discount ?? 0 : 0;
        return new Margins(
            problem.Demand.Count,
            backlog,
            Math.Min(problem.MaxUpgradeSteps ?? int.MaxValue, classes.Count - 1),
            [.. classes.Select(item => item.Price + item.GoodwillCost - carried * (item.Price - item.UsageCost - item.CapacityCost))],
            [.. classes.Select(item => backlog ? item.GoodwillCost : 0)],
            [.. classes.Select(item => item.UsageCost + Salvage(problem, item))]
        );
    }

    /// <summary>A unit left over saves buying one for the next horizon, less the cost of holding it.</summary>
    public static double Salvage(AllocationProblem problem, AllocationClass item) =>
        problem.Replenishment is { } replenishment ? replenishment.Discount * item.CapacityCost - item.HoldingCost : 0;

    public double Worth(int period, int @class) => LastWorth[@class] + Decay[@class] * (Periods - 1 - period);

    public double Gain(int period, int source, int @class) => Worth(period, @class) - Cost[source];

    /// <summary>The best source that the step limit lets a class use.</summary>
    public int Farthest(int @class) => Math.Max(0, @class - Steps);

    public bool Allows(int period, int source, int @class) => @class - source <= Steps && Gain(period, source, @class) >= -Tolerance;

    private bool PaysOver(int steps) =>
        Enumerable.Range(0, Math.Max(0, Classes - steps)).Any(source => Gain(0, source, source + steps) > Tolerance);
}
