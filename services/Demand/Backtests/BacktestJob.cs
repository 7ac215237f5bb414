namespace Headroom.Demand.Backtests;

/// <summary>A backtest of the stored bookings. A property keeps only its latest.</summary>
internal sealed class BacktestJob
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required string PropertyId { get; init; }

    public required BacktestOrder Order { get; init; }

    public JobState State { get; init; }

    public double Progress { get; init; }

    public BacktestSummary? Summary { get; init; }

    /// <summary>A whole HTML page.</summary>
    public string? Report { get; init; }

    public string? Failure { get; init; }

    public BacktestView ToView() => new(Id, Order, State, Progress, Summary, Failure);
}
