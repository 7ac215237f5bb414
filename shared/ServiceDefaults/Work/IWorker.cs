using Microsoft.EntityFrameworkCore;

namespace Headroom.ServiceDefaults.Work;

/// <summary>
/// Background work that finds what is due in its service's tables, so that a restart or a second replica needs no hand-over.
/// </summary>
public interface IWorker
{
    /// <summary>Does one piece of work, in a scope of its own.</summary>
    /// <returns>False if nothing was due.</returns>
    Task<bool> WorkAsync(CancellationToken cancellation);
}

public static class WorkerSetup
{
    /// <summary>The worker looks for work after each commit to <typeparamref name="TDb"/> in this process, and once a second.</summary>
    /// <param name="isLong">Its work takes minutes, so the sandbox's clock does not wait for it.</param>
    public static IServiceCollection AddWorker<TDb, TWorker>(this IServiceCollection services, bool isLong = false)
        where TDb : DbContext
        where TWorker : class, IWorker =>
        services
            .AddScoped<TWorker>()
            .AddSingleton<IHostedService>(provider =>
                ActivatorUtilities.CreateInstance<WorkerLoop>(provider, new WorkerKind(typeof(TWorker), typeof(TDb), isLong))
            );
}

internal sealed record WorkerKind(Type Worker, Type Database, bool IsLong);
