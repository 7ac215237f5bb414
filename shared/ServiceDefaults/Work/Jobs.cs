using Headroom.ServiceDefaults.Storage;
using Microsoft.EntityFrameworkCore;

namespace Headroom.ServiceDefaults.Work;

public static class Jobs
{
    /// <summary>Runs the first job that waits, unless some replica is running one of that kind.</summary>
    /// <returns>False if there was nothing to do.</returns>
    public static async Task<bool> RunNextAsync<TDb, TJob>(
        this IServiceScopeFactory scopes,
        IOrderedQueryable<TJob> waiting,
        Func<TJob, Task> run,
        CancellationToken cancellation
    )
        where TDb : ServiceDb
        where TJob : class
    {
        if (!await waiting.AnyAsync(cancellation))
        {
            return false;
        }

        // The turn is held on a connection of its own, because the job commits while it lasts.
        await using var scope = scopes.CreateAsyncScope();
        await using var turn = await scope
            .ServiceProvider.GetRequiredService<TDb>()
            .TryLockAsync($"every {typeof(TJob).Name}", cancellation);
        if (turn is null || await waiting.FirstOrDefaultAsync(cancellation) is not { } job)
        {
            return false;
        }

        await run(job);
        return true;
    }
}
