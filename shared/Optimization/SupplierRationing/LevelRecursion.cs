namespace Headroom.Optimization.SupplierRationing;

/// <param name="Levels">By regime, period from 0 and class, in units of stock.</param>
/// <param name="Profit">Exact for these levels, whether or not they are the best.</param>
/// <param name="RanksHold">No state would gain by serving a lower class before a higher one.</param>
/// <param name="LevelsHold">No state would gain by serving more or fewer customers than its level says.</param>
internal sealed record LinePolicy(StockLine Line, int[][][] Levels, double Profit, bool RanksHold, bool LevelsHold)
{
    public bool IsBestForLine => RanksHold && LevelsHold;
}

/// <summary>
/// The paper's algorithm 1 for one line of units. The three kinds of patience differ only in the class that waiting leads to.
/// The paper's proof needs concave values, which some orders lack, so each period checks its conclusions instead of assuming them.
/// </summary>
internal sealed class LevelRecursion
{
    private readonly SupplyProblem problem;
    private readonly StockLine line;
    private readonly StockUnit[] units;
    private readonly double[] gain;
    private readonly double[] gainAbove;
    private readonly double tie;
    private readonly double slack;
    private bool ranksHold = true;
    private bool levelsHold = true;

    private LevelRecursion(SupplyProblem problem, StockLine line)
    {
        (this.problem, this.line) = (problem, line);

        // Place 0 is for customers beyond the last unit. They cost no holding, and compete for that unit.
        units = [.. line.Units, new(0, 1, 0, 0, line.Units is [.., var last] ? last.Quality : 1)];
        Array.Reverse(units);
        (gain, gainAbove) = (new double[units.Length], new double[units.Length]);
        var scale =
            (problem.Classes.Max(@class => @class.Price) * units.Max(unit => unit.Quality))
            + (problem.Periods * (problem.Classes.Max(@class => @class.WaitingCost) + units.Max(unit => unit.HoldingCost)));
        (tie, slack) = (1e-13 * scale, 1e-10 * scale);
    }

    /// <param name="onPeriod">Told the share of the periods that is done.</param>
    public static LinePolicy Solve(SupplyProblem problem, Arrivals arrivals, StockLine line, Action<double> onPeriod) =>
        new LevelRecursion(problem, line).Run(arrivals, onPeriod);

    private LinePolicy Run(Arrivals arrivals, Action<double> onPeriod)
    {
        var unavailable = line.Unavailable(problem.Periods);
        var levels = Enumerable.Range(0, problem.RegimeCount).Select(_ => new int[problem.Periods][]).ToArray();
        var (values, next, after) = (Array.ConvertAll(levels, _ => Zero()), Array.ConvertAll(levels, _ => Zero()), Zero());
        for (var period = problem.Periods; period >= 1; period--)
        {
            (values, next) = (next, values);
            for (var regime = 0; regime < levels.Length; regime++)
            {
                after.Mix(next, problem, regime);
                levels[regime][period - 1] = Allocate(after, unavailable[period].Blocked, unavailable[period].Undelivered);
                values[regime].PrecedeArrival(after, arrivals.In(period, regime));
            }

            onPeriod((problem.Periods - period + 1.0) / problem.Periods);
        }

        return new(line, levels, values[problem.InitialRegime].AtStart + line.HoldingBeforeDelivery, ranksHold, levelsHold);

        UnitValues Zero() => new(problem.Classes.Count, line.Units.Length);
    }

    /// <summary>Turns the next period's φ' into this period's G, in place: nobody's rank rises, so the top rank goes first.</summary>
    private int[] Allocate(UnitValues values, int blocked, int undelivered)
    {
        // With ψ(i) the rank after waiting, and R(i) the protection level:
        //   gain(k, i) = price(i)·quality(k) - usage(k) - (φ'(k, ψ(i)) - holding(k) - waiting(i))
        //   G(k, i)    = φ'(k, ψ(i)) - holding(k) - waiting(i) + [k > R(i)]·gain(k, i)
        var levels = new int[problem.Classes.Count];
        var level = blocked;
        for (var @class = levels.Length - 1; @class >= 0; @class--)
        {
            var (price, waitingCost) = (problem.Classes[@class].Price, problem.Classes[@class].WaitingCost);
            var now = values.Facing(@class + 1);
            var later = values.Facing(problem.ClassAfterWaiting(@class) + 1 ?? 0);
            for (var unit = 0; unit < now.Length; unit++)
            {
                now[unit] = later[unit] - units[unit].HoldingCost - waitingCost;
                gain[unit] = (price * units[unit].Quality) - units[unit].UsageCost - now[unit];
            }

            level = LeastBestLevel(level);
            Check(level, blocked, isTop: @class == levels.Length - 1);
            levels[@class] = level - undelivered;
            for (var unit = level + 1; unit < now.Length; unit++)
            {
                now[unit] += gain[unit];
            }
        }

        var idle = values.Facing(0);
        for (var unit = 0; unit < idle.Length; unit++)
        {
            idle[unit] -= units[unit].HoldingCost;
        }

        return levels;
    }

    /// <summary>The paper's equation 8. Levels must nest, so none is below that of the class above.</summary>
    private int LeastBestLevel(int least)
    {
        var (level, sinceLevel) = (gain.Length - 1, 0.0);
        for (var unit = level; unit > least; unit--)
        {
            sinceLevel += gain[unit];
            if (sinceLevel >= -tie)
            {
                (level, sinceLevel) = (unit - 1, 0);
            }
        }

        return level;
    }

    /// <summary>The gain must rise with the class (the paper's lemma 4), and change sign at the level and nowhere else.</summary>
    private void Check(int level, int blocked, bool isTop)
    {
        for (var unit = 0; ranksHold && !isTop && unit < gain.Length; unit++)
        {
            ranksHold = gain[unit] <= gainAbove[unit] + slack;
        }

        for (var unit = blocked + 1; levelsHold && unit < gain.Length; unit++)
        {
            levelsHold = (unit > level ? -gain[unit] : gain[unit]) <= slack;
        }

        gain.CopyTo(gainAbove, 0);
    }
}
