using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using System.Threading.Channels;
using Headroom.ServiceDefaults.Operations;
using Headroom.ServiceDefaults.Time;

namespace Headroom.ServiceDefaults.Work;

/// <summary>Runs one worker until nothing is due, then rests until it is woken.</summary>
internal sealed partial class WorkerLoop(
    WorkerKind kind,
    WorkerPool pool,
    IServiceScopeFactory scopes,
    PlatformClock clock,
    ILogger<WorkerLoop> logger
) : BackgroundService
{
    private static readonly TimeSpan Rest = TimeSpan.FromSeconds(1);

    private static readonly Counter<long> Failures = Telemetry.Meter.CreateCounter<long>("headroom.worker.failures", description: "Rounds of background work that failed.");

    private readonly Channel<bool> alarm = Channel.CreateBounded<bool>(
        new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite }
    );
    private readonly ConcurrentQueue<TaskCompletionSource> awaitingIdle = new();

    public Type Database => kind.Database;
    public bool IsLong => kind.IsLong;

    public void Wake() => alarm.Writer.TryWrite(true);

    /// <summary>Completes when a look for work that started after this call finds none.</summary>
    public Task IdleAsync()
    {
        var idle = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        awaitingIdle.Enqueue(idle);
        Wake();
        return idle.Task;
    }

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        pool.Add(this);
        CountFailures(0);
        return base.StartAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var (waiting, failures) = (new List<TaskCompletionSource>(), 0);
        while (!stoppingToken.IsCancellationRequested)
        {
            while (awaitingIdle.TryDequeue(out var waiter))
            {
                waiting.Add(waiter);
            }

            try
            {
                if (await WorkAsync(stoppingToken))
                {
                    pool.CountWork();
                }
                else
                {
                    waiting.ForEach(waiter => waiter.SetResult());
                    waiting.Clear();
                    await RestAsync(stoppingToken);
                }

                failures = 0;
            }
            catch (Exception error)
            {
                if (!stoppingToken.IsCancellationRequested)
                {
                    LogFailure(error, kind.Worker.Name, kind.Database.Name);
                    CountFailures(1);
                    await Task.Delay(Rest * Math.Min(++failures, 10), stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                }
            }
        }
    }

    private async Task<bool> WorkAsync(CancellationToken stopping)
    {
        await clock.FollowAsync(stopping);
        await using var scope = scopes.CreateAsyncScope();
        return await ((IWorker)scope.ServiceProvider.GetRequiredService(kind.Worker)).WorkAsync(stopping);
    }

    /// <summary>A counter must be seen at zero for its first rise to show.</summary>
    private void CountFailures(int count) => Failures.Add(count, Telemetry.Tag("worker", kind.Worker.Name.Split('`')[0]));

    private async Task RestAsync(CancellationToken stopping)
    {
        await using var timer = new Timer(_ => Wake(), null, Rest, Timeout.InfiniteTimeSpan);
        await alarm.Reader.ReadAsync(stopping);
    }

    [LoggerMessage(LogLevel.Error, "{Worker} on {Database} failed, and will try again.")]
    private partial void LogFailure(Exception error, string worker, string database);
}
