using System.Diagnostics.Metrics;
using Headroom.ApiTypes;
using Headroom.ServiceDefaults.Time;

namespace Headroom.ServiceDefaults.Operations;

/// <summary>Measures one service every few seconds, and prunes it every hour.</summary>
internal sealed partial class Caretaker(string service, IServiceScopeFactory scopes, PlatformClock clock, ILogger<Caretaker> logger)
    : BackgroundService
{
    private static readonly TimeSpan MeasureEvery = TimeSpan.FromSeconds(10),
        FirstPruning = TimeSpan.FromMinutes(5),
        PruneEvery = TimeSpan.FromHours(1);

    private static readonly Gauge<int> DatabaseUp = Telemetry.Meter.CreateGauge<int>(
        "headroom.database.up",
        description: "0 while the service cannot read its tables, and its other gauges stand still."
    );

    public async Task<ServiceHealth> MeasureAsync(CancellationToken cancellation)
    {
        var vitals = new List<VitalView>();
        await ForEachAsync(
            async upkeep => vitals.AddRange((await upkeep.MeasureAsync(cancellation)).Select(each => each.Record(service))),
            cancellation
        );
        return new ServiceHealth(service, vitals);
    }

    public Task PruneAsync(CancellationToken cancellation) => ForEachAsync(upkeep => upkeep.PruneAsync(cancellation), cancellation);

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(
            RepeatAsync(
                MeasureEvery,
                MeasureEvery,
                MeasureAsync,
                isDone => DatabaseUp.Record(isDone ? 1 : 0, Telemetry.Tag("service", service)),
                stoppingToken
            ),
            RepeatAsync(FirstPruning, PruneEvery, PruneAsync, _ => { }, stoppingToken)
        );

    private async Task ForEachAsync(Func<IUpkeep, Task> act, CancellationToken cancellation)
    {
        await clock.FollowAsync(cancellation);
        await using var scope = scopes.CreateAsyncScope();
        foreach (var upkeep in scope.ServiceProvider.GetKeyedServices<IUpkeep>(service))
        {
            await act(upkeep);
        }
    }

    private async Task RepeatAsync(
        TimeSpan first,
        TimeSpan every,
        Func<CancellationToken, Task> job,
        Action<bool> report,
        CancellationToken stopping
    )
    {
        using var timer = new PeriodicTimer(first);
        while (await timer.WaitForNextTickAsync(stopping))
        {
            timer.Period = every;
            try
            {
                await job(stopping);
                report(true);
            }
            catch (Exception error) when (!stopping.IsCancellationRequested)
            {
                LogFailure(error, service);
                report(false);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "The upkeep of {Service} failed, and will be tried again.")]
    private partial void LogFailure(Exception error, string service);
}
