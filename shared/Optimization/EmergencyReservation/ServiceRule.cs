namespace Headroom.Optimization.EmergencyReservation;

/// <summary>A way to choose who is served, and the recursion that values it.</summary>
internal abstract class ServiceRule(ReserveModel model)
{
    public ReserveModel Model { get; } = model;

    /// <summary>The backlogs up to which values have to be right.</summary>
    public abstract ByClass Covered { get; }

    /// <summary>The most decisions that are compared in one state.</summary>
    public abstract int Candidates { get; }

    /// <summary>The backlogs beyond which units can be written off with no error at all.</summary>
    public abstract ByClass Reach(int period);

    /// <summary>The longest backlogs that any period tabulates under a cap.</summary>
    public ByClass Largest(ByClass cap) =>
        ByClass.Of(index => Enumerable.Range(1, Model.Periods).Max(period => Reach(period)[index])).AtMost(cap);

    /// <summary>Values the rule with each backlog held to a cap, and writes its decisions into a policy if one is given.</summary>
    public Valuation Evaluate(ByClass cap, ProgressMeter meter, ReservePolicy? policy = null)
    {
        var largest = Largest(cap);
        var values = new BacklogValues(Model, largest);
        var row = new ByClass[largest.Second + 1];
        ByClass[] corners = [default, Covered with { First = 0 }, Covered with { Second = 0 }, Covered];
        List<double> cornerValues = [];

        // G(x) = r·y - ce·E[De - (C - y1 - y2)]⁺ - b·(x - y) + α·E G'(x - y + D), where the rule chooses y, and G' = 0 at the end.
        for (var period = Model.Periods; period >= 1; period--)
        {
            var (terms, edge) = (Model[period], Reach(period).AtMost(cap));
            values.StepBack(terms, edge, meter.Cancellation);
            row[0] = default;
            for (var first = 0; first <= edge.First; first++)
            {
                meter.Cancellation.ThrowIfCancellationRequested();
                ServeRow(terms, values, first, row.AsSpan(0, edge.Second + 1));
                policy?.Record(period, first, row.AsSpan(0, edge.Second + 1));
            }

            cornerValues.AddRange(corners.Select(corner => values[corner]));
            meter.Report(1 - (period - 1.0) / Model.Periods);
        }

        meter.NextPass();
        return new(values[Model.Opening], cornerValues);
    }

    /// <param name="neighbour">The decision with one unit fewer of class 1 waiting, or of class 0 where class 1 has none.</param>
    protected abstract ByClass Serve(PeriodTerms terms, BacklogValues values, ByClass backlog, ByClass neighbour);

    private void ServeRow(PeriodTerms terms, BacklogValues values, int first, Span<ByClass> row)
    {
        var served = row[0];
        for (var second = 0; second < row.Length; second++)
        {
            var backlog = new ByClass(first, second);
            row[second] = served = Serve(terms, values, backlog, served);
            values.Record(backlog, served);
        }
    }
}

/// <param name="Corners">The values at the corners of the covered backlogs, in every period.</param>
internal sealed record Valuation(double Profit, IReadOnlyList<double> Corners)
{
    public bool Agrees(Valuation other, double moneyScale) =>
        Corners.Zip(other.Corners).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-9 * (Math.Abs(pair.First) + moneyScale));
}
