namespace Headroom.Policy;

internal sealed class Upkeep(PolicyDb db, PlatformClock clock) : IUpkeep
{
    private const int PastNightsKept = 7;

    private static readonly TimeSpan PlansKeptFor = TimeSpan.FromDays(7);

    /// <summary>The age of its values is measured by Upgrades, which can still tell while this service is down.</summary>
    public Task<IEnumerable<Vital.Reading>> MeasureAsync(CancellationToken cancellation) => Task.FromResult<IEnumerable<Vital.Reading>>([]);

    public async Task PruneAsync(CancellationToken cancellation)
    {
        var (oldestNight, oldestPlan) = (
            DateOnly.FromDateTime(clock.Now.UtcDateTime).AddDays(-PastNightsKept),
            DateTimeOffset.UtcNow - PlansKeptFor
        );
        await db.Nights.Where(night => night.Date < oldestNight).PruneAsync(cancellation);
        await db.PlanJobs.Where(job => job.CreatedAt < oldestPlan).PruneAsync(cancellation);
    }
}
