using Headroom.ServiceDefaults.Operations;
using Headroom.ServiceDefaults.Storage;
using Microsoft.EntityFrameworkCore;

namespace Headroom.ServiceDefaults.Work;

/// <summary>Work that is done for one property at a time, under that property's lock.</summary>
public abstract class PropertyWorker<TDb>(TDb db) : IWorker
    where TDb : ServiceDb
{
    public string? CaughtUpWith { get; protected set; }

    protected TDb Db => db;

    public async Task<bool> WorkAsync(CancellationToken cancellation)
    {
        if (await Due().InRandomOrder().FirstOrDefaultAsync(cancellation) is not { } propertyId)
        {
            return false;
        }

        await using var transaction = await db.LockAsync(propertyId, cancellation);
        if (await Due().ContainsAsync(propertyId, cancellation))
        {
            using var activity = Telemetry.Activities.StartActivity(GetType().Name);
            CaughtUpWith = propertyId;
            await WorkOnAsync(propertyId, cancellation);
            await db.CommitAsync(cancellation);
        }

        return true;
    }

    /// <summary>
    /// The ids of the properties that need work now. It is asked again under the lock, where another replica may have been.
    /// </summary>
    protected abstract IQueryable<string> Due();

    protected abstract Task WorkOnAsync(string propertyId, CancellationToken cancellation);
}

public static class DueWork
{
    /// <summary>So that neither a busy property nor a failing one starves the rest, and replicas spread out.</summary>
    public static IQueryable<string> InRandomOrder(this IQueryable<string> propertyIds) => propertyIds.OrderBy(_ => EF.Functions.Random());
}
