using Headroom.Optimization;

namespace Headroom.Policy.Plans;

/// <summary>Runs one plan at a time across all replicas, on one thread, and holds no property's lock. One that is cut off starts again.</summary>
internal sealed partial class PlanRunner(PolicyDb db, IServiceScopeFactory scopes, ILogger<PlanRunner> logger) : IWorker
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(30);

    public Task<bool> WorkAsync(CancellationToken cancellation)
    {
        var waiting = db.PlanJobs.AsNoTracking().Where(job => job.State == JobState.Running).OrderBy(job => job.CreatedAt);
        return scopes.RunNextAsync<PolicyDb, PlanJob>(waiting, job => RunAsync(job, cancellation), cancellation);
    }

    private async Task RunAsync(PlanJob job, CancellationToken cancellation)
    {
        var (row, started) = (db.PlanJobs.Where(each => each.Id == job.Id), DateTimeOffset.UtcNow);
        var solving = await LongWork.RunAsync(
            (progress, stop) => Planner.Plan(job.Model, job.Input, stop, progress).ToJsonString(),
            async share =>
                await row.ExecuteUpdateAsync(set => set.SetProperty(each => each.Progress, share), cancellation) > 0
                && DateTimeOffset.UtcNow - started < TimeLimit,
            cancellation
        );
        var (result, failure) = solving.IsCompletedSuccessfully
            ? (await solving, null)
            : ((string?)null, Explain(solving.Exception?.InnerException));
        await row.ExecuteUpdateAsync(
            set =>
                set.SetProperty(each => each.State, failure is null ? JobState.Done : JobState.Failed)
                    .SetProperty(each => each.Progress, 1)
                    .SetProperty(each => each.Result, result)
                    .SetProperty(each => each.Failure, failure),
            cancellation
        );
    }

    private string Explain(Exception? error)
    {
        if (error is not (null or OperationCanceledException or ModelInputException))
        {
            LogFailure(error);
        }

        return error is null or OperationCanceledException
            ? $"It took more than {TimeLimit.TotalMinutes} minutes. Split it, or run it with headroom plan."
            : error.Message;
    }

    [LoggerMessage(LogLevel.Error, "A plan failed.")]
    private partial void LogFailure(Exception error);
}
