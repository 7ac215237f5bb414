namespace Headroom.Messages;

/// <summary>From Demand: the next thing that happened to a capacity pool.</summary>
/// <param name="Number">From 1, with no gaps. Policy takes a pool's steps in this order, however they arrive.</param>
/// <param name="Date">At the property, for the ledger.</param>
public sealed record PoolStepped(string PropertyId, string PoolId, long Number, DateOnly Date, PoolStep Step) : IMessage;

public enum PoolStepKind
{
    Opened,
    Requested,
    Withdrawn,
    RegimeChanged,
    PeriodClosed,
    Ended,
}

public sealed record PoolStep(PoolStepKind Kind, PoolTerms? Terms = null, string? RequestId = null, int Class = 0, int Regime = 0);

/// <param name="Problem">The model's input, as JSON.</param>
public sealed record PoolTerms(string Model, string Problem, string Currency);

/// <summary>From Policy: what one step of a pool led to.</summary>
/// <param name="Units">Left in each source afterwards.</param>
public sealed record PoolDecided(
    string PropertyId,
    string PoolId,
    long Number,
    DateOnly Date,
    IReadOnlyList<int> Units,
    IReadOnlyList<PoolDecision> Decisions,
    string Currency,
    PoolMoney Money
) : IMessage;

public enum PoolRequestState
{
    /// <summary>Policy has not answered yet.</summary>
    Pending,
    Held,
    Served,
    Refused,
    Withdrawn,
}

/// <param name="Class">A customer of limited patience drops to another while they wait.</param>
/// <param name="Source">Whose unit serves the request.</param>
public sealed record PoolDecision(string RequestId, PoolRequestState Verdict, int Period, int Class, int? Source, string Reason);

public sealed record PoolMoney(decimal Revenue = 0, decimal UsageCost = 0, decimal HoldingCost = 0, decimal WaitingCost = 0);
