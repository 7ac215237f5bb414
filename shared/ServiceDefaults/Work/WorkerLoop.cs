using System.Collections.Concurrent;
using System.Diagnostics;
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

    /// <summary>Most commits mean nothing to a given worker, so after a look in vain it lets some pass.</summary>
    private static readonly TimeSpan Doze = TimeSpan.FromMilliseconds(100);

    private static readonly Counter<long> Failures = Telemetry.Meter.CreateCounter<long>(
        "headroom.worker.failures",
        description: "Rounds of background work that failed."
    );

    private readonly Channel<bool> alarm = Channel.CreateBounded<bool>(
        new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite }
    );
    private readonly ConcurrentQueue<TaskCompletionSource> awaitingIdle = new();
    private readonly List<TaskCompletionSource> waiting = [];
    private string? lastCaughtUpWith;
    private volatile TaskCompletionSource awaited = new();

    public WorkerKind Kind => kind;

    private string Name => kind.Worker.Name.Split('`')[0];

    public void Wake() => alarm.Writer.TryWrite(true);

    /// <summary>Completes when a look for work that started after this call finds none.</summary>
    public Task IdleAsync()
    {
        var idle = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        awaitingIdle.Enqueue(idle);
        awaited.TrySetResult();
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
        var failures = 0;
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
                    LogFailure(error, Name);
                    CountFailures(1);
                    await Task.Delay(Rest * Math.Min(++failures, 10), stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                }
            }
        }
    }

    private async Task<bool> WorkAsync(CancellationToken stopping)
    {
        var started = Stopwatch.GetTimestamp();
        await clock.FollowAsync(stopping);
        var (worked, caughtUpWith) = await TakeTurnAsync(stopping);
        if (worked)
        {
            var isAgain = caughtUpWith is not null && caughtUpWith == lastCaughtUpWith;
            lastCaughtUpWith = caughtUpWith;
            await PauseAsync(isAgain ? PauseAfter(Stopwatch.GetElapsedTime(started)) : TimeSpan.Zero, stopping);
        }

        return worked;
    }

    private async Task<(bool Worked, string? CaughtUpWith)> TakeTurnAsync(CancellationToken stopping)
    {
        await using var scope = scopes.CreateAsyncScope();
        var worker = (IWorker)scope.ServiceProvider.GetRequiredService(kind.Worker);
        return (await worker.WorkAsync(stopping), worker.CaughtUpWith);
    }

    private TimeSpan PauseAfter(TimeSpan work)
    {
        var (pause, longest) = kind.Pace == Pace.Leisurely ? (10 * work, Rest) : (3 * work, Doze / 2);
        return pause < longest ? pause : longest;
    }

    /// <summary>Not while somebody waits for this worker to be idle.</summary>
    private async Task PauseAsync(TimeSpan time, CancellationToken stopping)
    {
        awaited = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        if (awaitingIdle.IsEmpty && waiting.Count == 0)
        {
            await Task.WhenAny(awaited.Task, Task.Delay(time, stopping));
        }
    }

    /// <summary>A counter must be seen at zero for its first rise to show.</summary>
    private void CountFailures(int count) => Failures.Add(count, Telemetry.Tag("worker", Name));

    private async Task RestAsync(CancellationToken stopping)
    {
        await (kind.Database is null ? Task.CompletedTask : PauseAsync(kind.Pace == Pace.Prompt ? Doze : Rest / 2, stopping));
        await using var timer = new Timer(_ => Wake(), null, Rest, Timeout.InfiniteTimeSpan);
        await alarm.Reader.ReadAsync(stopping);
    }

    [LoggerMessage(LogLevel.Error, "{Worker} failed, and will try again.")]
    private partial void LogFailure(Exception error, string worker);
}
