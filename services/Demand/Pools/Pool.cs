namespace Headroom.Demand.Pools;

/// <summary>
/// A capacity pool's timeline. Requests and the closes of periods are numbered here, under one lock, so that there is one
/// answer to which period a request fell in.
/// </summary>
internal sealed class Pool
{
    public required string PropertyId { get; init; }
    public required string Id { get; init; }
    public required PoolSetup Setup { get; init; }
    public required int Periods { get; init; }
    public required string[] Classes { get; init; }
    public required string[] Sources { get; init; }
    public required string[] Regimes { get; init; }
    public int Period { get; private set; } = 1;

    /// <summary>Null once it has ended.</summary>
    public required DateTimeOffset? ClosesAt { get; set; }
    public long Steps { get; private set; }

    /// <summary>As Policy last reported them, after the step <see cref="DecidedStep"/>.</summary>
    public required int[] Units { get; set; }
    public long DecidedStep { get; set; }

    /// <summary>Anything that happens first closes the periods that are over.</summary>
    public void CloseDuePeriods(DemandDb db, LocalCalendar calendar, DateTimeOffset now)
    {
        while (ClosesAt is { } end && end <= now)
        {
            Step(db, new PoolStep(PoolStepKind.PeriodClosed), calendar.DateAt(end.AddTicks(-1)));
            (Period, ClosesAt) = Period < Periods ? (Period + 1, end.AddMinutes(Setup.PeriodMinutes)) : (Period, (DateTimeOffset?)null);
        }
    }

    public void Step(DemandDb db, PoolStep step, DateOnly date) => db.Publish(new PoolStepped(PropertyId, Id, ++Steps, date, step));

    public PoolView ToView() =>
        new(Id, Setup, Period, Periods, ClosesAt, Classes, [.. Sources.Zip(Units, (name, units) => new SourceStock(name, units))], Regimes);
}

/// <param name="Number">The pool's step that brought it.</param>
internal sealed record PoolRequest(string PropertyId, string PoolId, string Id, long Number, int AskedClass)
{
    public PoolDecision? Decision { get; set; }
    public PoolRequestState State { get; set; }
    public long DecidedStep { get; set; }

    public PoolRequestView ToView(Pool pool) =>
        new(
            PoolId,
            Id,
            pool.Classes[Decision?.Class ?? AskedClass],
            State,
            Decision?.Source is { } source ? pool.Sources[source] : null,
            Decision?.Period ?? pool.Period,
            Decision?.Reason,
            DecidedStep
        );
}
