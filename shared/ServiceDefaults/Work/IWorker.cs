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

    /// <summary>
    /// What that piece of work left nothing to do for, such as a property. If it is the same twice running, more changes are
    /// likely on their way, and the worker pauses so that its next round takes them at once.
    /// </summary>
    string? CaughtUpWith => null;
}

public enum Pace
{
    /// <summary>A caller may be waiting for its work.</summary>
    Prompt,

    /// <summary>A second's delay does no harm, so under a stream of changes it leaves most of the time to the others.</summary>
    Leisurely,

    /// <summary>Its work takes minutes, so the sandbox's clock does not wait for it.</summary>
    Long,
}

public static class WorkerSetup
{
    /// <summary>The worker looks for work after each commit to <typeparamref name="TDb"/> in this process, and once a second.</summary>
    public static IServiceCollection AddWorker<TDb, TWorker>(this IServiceCollection services, Pace pace = Pace.Prompt)
        where TDb : DbContext
        where TWorker : class, IWorker => services.AddWorker(new WorkerKind(typeof(TWorker), typeof(TDb), pace));

    internal static IServiceCollection AddWorker(this IServiceCollection services, WorkerKind kind) =>
        services
            .AddScoped(kind.Worker)
            .AddSingleton<IHostedService>(provider => ActivatorUtilities.CreateInstance<WorkerLoop>(provider, kind));
}

/// <param name="Database">Whose commits wake it. Null for one that is woken by name, when there is surely work.</param>
internal sealed record WorkerKind(Type Worker, Type? Database = null, Pace Pace = Pace.Prompt);
