namespace Headroom.Optimization.ClassAllocation;

/// <summary>
/// The optimum, by backward induction. A table holds, for each state once the period's customers are in, the gain still to come less
/// what the stock would gain if it all went to its own classes now. Measured so, serving a class from its own units changes nothing.
/// </summary>
internal sealed class ExactRule : RationingRule
{
    private readonly Margins margins;
    private readonly StateGrid grid;
    private readonly double[][] tables;

    /// <param name="factors">A period's demand, as <see cref="DemandModel.Factors"/> gives it.</param>
    public ExactRule(Margins margins, int[] capacity, Func<int, Outcome[][]> factors, Pace pace)
    {
        (this.margins, grid, tables) = (margins, new StateGrid(margins, capacity), new double[margins.Periods][]);
        var values = new double[(int)grid.States];
        for (var period = margins.Periods - 1; period >= 0; period--)
        {
            Maximise(values, period, pace.Cancellation);
            tables[period] = values;
            values = [.. values];
            var demand = factors(period);
            foreach (var factor in demand)
            {
                // Of the first period only the opening state matters. It is the last, and one factor reaches it in a single step.
                Expectation.Apply(values, grid, factor, period == 0 && demand.Length == 1 ? values.Length - 1 : 0, pace.Cancellation);
            }

            pace.Report(1 - (double)period / margins.Periods);
        }

        ExpectedGain = values[^1] + capacity.Select((units, source) => units * margins.Gain(0, source, source)).Sum();
    }

    /// <summary>Over the whole horizon, from the opening stock.</summary>
    public double ExpectedGain { get; }

    public override bool IsSequential => grid.IsNetted;

    /// <summary>Serves while that gives up nothing. Assignments commute, so one that is refused now cannot become right later.</summary>
    public override int Release(Position position, int source, int @class)
    {
        var (table, trial, step) = (tables[position.Period], position.Copy(), Step(position.Period, source, @class));
        var (servable, here) = (position.Servable(source, @class), table[grid.IndexOf(position)]);
        for (var count = 0; count < servable; count++)
        {
            trial.Serve(source, @class, 1);
            var next = table[grid.IndexOf(trial)];
            if (step + next < here - margins.Tolerance)
            {
                return count;
            }

            here = next;
        }

        return servable;
    }

    private double Step(int period, int source, int @class) => margins.Worth(period, @class) - margins.Worth(period, source);

    // H(s) = max( E H'(s carried over) - Σ units[i]·(Worth(i) - Worth'(i)),  max over i ≤ j of Worth(j) - Worth(i) + H(s after i serves j) )
    // The prime marks the next period. After the last one H' is 0 and Worth' is the unit's cost.
    private void Maximise(double[] values, int period, CancellationToken cancellation)
    {
        var places = new int[grid.Length.Length];
        var ageing = Enumerable
            .Range(0, margins.Classes)
            .Select(source => period == margins.Periods - 1 ? margins.Gain(period, source, source) : margins.Decay[source])
            .ToArray();
        for (var start = 0; start < values.Length; start += grid.RowLength)
        {
            cancellation.ThrowIfCancellationRequested();
            grid.Locate(start, places);
            CarryOver(values, start, places, ageing);
            for (var source = 0; source < margins.Classes; source++)
            {
                var hasUnit = places[grid.UnitAxis(source)] > grid.Zero[grid.UnitAxis(source)];
                for (var @class = source; hasUnit && @class < margins.Classes && margins.Allows(period, source, @class); @class++)
                {
                    var axis = grid.WaitingAxis(@class);
                    var withCustomer =
                        axis == places.Length - 1 ? grid.Zero[axis]
                        : places[axis] < grid.Zero[axis] ? grid.RowLength
                        : 0;
                    var (step, offset) = (Step(period, source, @class), grid.Stride[axis] - grid.Stride[grid.UnitAxis(source)]);
                    for (var index = start; index < start + withCustomer; index++)
                    {
                        values[index] = double.MaxNative(values[index], step + values[index + offset]);
                    }
                }
            }
        }
    }

    /// <summary>Sets a row to the value of serving nobody more. Lost customers lead to a later state, which still holds E H'.</summary>
    private void CarryOver(double[] values, int start, int[] places, double[] ageing)
    {
        var (origin, aged) = (start, 0.0);
        for (var source = 0; source < margins.Classes; source++)
        {
            aged += ageing[source] * Math.Max(0, places[grid.UnitAxis(source)] - grid.Zero[grid.UnitAxis(source)]);
        }

        for (var axis = 0; !margins.Backlog && axis < places.Length - 1; axis++)
        {
            origin += Math.Max(0, grid.Zero[axis] - places[axis]) * grid.Stride[axis];
        }

        var (zero, lowest) = (grid.Zero[^1], margins.Backlog ? 0 : grid.Zero[^1]);
        for (var place = 0; place < grid.RowLength; place++)
        {
            values[start + place] = values[origin + Math.Max(place, lowest)] - aged - ageing[^1] * Math.Max(0, place - zero);
        }
    }
}
