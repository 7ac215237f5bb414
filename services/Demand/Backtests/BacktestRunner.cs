using Headroom.Demand.Properties;
using Headroom.Histories;
using Headroom.Simulation;
using Headroom.Simulation.Backtesting;

namespace Headroom.Demand.Backtests;

/// <summary>Runs one backtest at a time, and leaves half of the processors to live work. One that is cut off starts again.</summary>
internal sealed partial class BacktestRunner(DemandDb db, IServiceScopeFactory scopes, ILogger<BacktestRunner> logger) : IWorker
{
    public static BacktestRequest RequestFor(BacktestOrder order) =>
        new(order.From, order.To, GuestProfile.Named[order.Guests])
        {
            Seeds = order.Seeds,
            Threads = Math.Max(1, Environment.ProcessorCount / 2),
        };

    /// <summary>Each booking in the class that it was made in, before any upgrade sold here.</summary>
    public static async Task<List<BookingRow>> HistoryAsync(DemandDb db, Property property, CancellationToken cancellation) =>
        (await db.Bookings.AsNoTracking().Where(each => each.PropertyId == property.Id).ToListAsync(cancellation)).ConvertAll(
            each => new BookingRow(0, each.Id, each.Details with { Class = each.Upgrade?.FromClass ?? each.Class, Guest = null })
        );

    public Task<bool> WorkAsync(CancellationToken cancellation)
    {
        var running = db.Backtests.AsNoTracking().Where(each => each.State == JobState.Running).OrderBy(each => each.Id);
        return scopes.RunNextAsync<DemandDb, BacktestJob>(running, job => RunAsync(job, cancellation), cancellation);
    }

    private async Task RunAsync(BacktestJob job, CancellationToken cancellation)
    {
        var row = db.Backtests.Where(each => each.Id == job.Id);
        var playing = await PlayAsync(job, row, cancellation);

        if (playing.IsCompletedSuccessfully)
        {
            var (result, report) = (await playing, new BacktestReport(await playing));
            var summary = new BacktestSummary(
                report.Scope,
                report.Verdict,
                report.Guests,
                [.. result.Strategies.Select(each => new StrategyGain(each.Key, each.Value.Intervals.NetGain))]
            );
            await row.ExecuteUpdateAsync(
                set =>
                    set.SetProperty(each => each.State, JobState.Done)
                        .SetProperty(each => each.Progress, 1)
                        .SetProperty(each => each.Summary, summary)
                        .SetProperty(each => each.Report, report.ToHtml()),
                cancellation
            );
        }
        else if (playing.Exception is { } error)
        {
            LogFailure(error, job.PropertyId);
            await row.ExecuteUpdateAsync(
                set =>
                    set.SetProperty(each => each.State, JobState.Failed)
                        .SetProperty(each => each.Failure, error.GetBaseException().Message),
                cancellation
            );
        }
    }

    /// <returns>The finished play, which is cancelled if its job was dropped meanwhile.</returns>
    private async Task<Task<BacktestResult>> PlayAsync(BacktestJob job, IQueryable<BacktestJob> row, CancellationToken cancellation)
    {
        var property = await db.Properties.AsNoTracking().SingleAsync(each => each.Id == job.PropertyId, cancellation);
        var history = await HistoryAsync(db, property, cancellation);
        return await LongWork.RunAsync(
            (progress, stop) => Backtest.Play(property.Setup, history, RequestFor(job.Order), progress, stop),
            async share => await row.ExecuteUpdateAsync(set => set.SetProperty(each => each.Progress, share), cancellation) > 0,
            cancellation
        );
    }

    [LoggerMessage(LogLevel.Error, "The backtest of {PropertyId} failed.")]
    private partial void LogFailure(Exception error, string propertyId);
}
