using static Headroom.Optimization.ModelInputException;

namespace Headroom.Optimization.EmergencyReservation;

/// <summary>The units to serve, by period and backlog. A backlog beyond the table is treated as the longest in it.</summary>
internal sealed class ReservePolicy(ReserveModel model, ByClass cap) : IRationingPolicy
{
    private readonly List<ByClass[]>[] rows = [.. Enumerable.Range(0, model.Periods).Select(_ => new List<ByClass[]>())];

    public RationingDecision Decide(RationingState state)
    {
        Unless(state is not null, "state", $"is missing. Give the period, the capacity and the two backlogs.");
        UnlessBetween(state.Period, 1, model.Periods, "period");
        Unless(state.Units is [var units] && units == model.Capacity, "units", $"must be [{model.Capacity}], the period's whole capacity.");
        Unless(state.Waiting is [>= 0, >= 0], "waiting", $"must hold the two classes' backlogs, neither below 0.");
        Unless(state.Regime == 0, "regime", $"must be 0, because demand is the same in every period.");

        var served = Served(state.Period, ByClass.Of(index => state.Waiting[index]));
        var reserve = model.Capacity - served.Total;
        Assignment[] assignments = [new(Class: 0, Source: 0, served.First), new(Class: 1, Source: 0, served.Second)];
        return new([.. assignments.Where(assignment => assignment.Count > 0)], [reserve, reserve]);
    }

    public ByClass Served(int period, ByClass backlog)
    {
        var table = rows[period - 1];
        var row = table[Math.Min(backlog.First, table.Count - 1)];
        return row[Math.Min(backlog.Second, row.Length - 1)];
    }

    /// <summary>Rows come in the recursion's order. Most end in a run of one decision, and repeat the later period's: neither is kept.</summary>
    public void Record(int period, int first, ReadOnlySpan<ByClass> row)
    {
        if (first > cap.First)
        {
            return;
        }

        row = row[..(Math.Min(row.Length - 1, cap.Second) + 1)];
        row = row[..(row.LastIndexOfAnyExcept(row[^1]) + 2)];
        var later = period < model.Periods ? rows[period].ElementAtOrDefault(first) : null;
        rows[period - 1].Add(later is not null && row.SequenceEqual(later) ? later : row.ToArray());
    }
}
