using System.Collections.Concurrent;
using System.Data.Common;
using Headroom.ServiceDefaults.Messaging;
using Headroom.ServiceDefaults.Storage;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Headroom.ServiceDefaults.Work;

/// <summary>All the workers of this process.</summary>
public sealed class WorkerPool
{
    private readonly ConcurrentQueue<WorkerLoop> loops = new();
    private long workDone;

    public WorkerPool() => WakeOnCommit = new CommitWatcher(this);

    internal IInterceptor WakeOnCommit { get; }

    /// <summary>Waits until every worker has nothing to do, including the work that they cause one another.</summary>
    public async Task SettleAsync(CancellationToken cancellation)
    {
        long before;
        do
        {
            before = Interlocked.Read(ref workDone);
            await Task.WhenAll(loops.Where(loop => loop.Kind.Pace != Pace.Long).Select(loop => loop.IdleAsync())).WaitAsync(cancellation);
        } while (Interlocked.Read(ref workDone) != before);
    }

    internal void Add(WorkerLoop loop) => loops.Enqueue(loop);

    internal void CountWork() => Interlocked.Increment(ref workDone);

    internal void Wake(Func<WorkerKind, bool> isWanted)
    {
        foreach (var loop in loops.Where(loop => isWanted(loop.Kind)))
        {
            loop.Wake();
        }
    }

    private sealed class CommitWatcher(WorkerPool pool) : DbTransactionInterceptor
    {
        public override Task TransactionCommittedAsync(
            DbTransaction transaction,
            TransactionEndEventData eventData,
            CancellationToken cancellationToken = default
        )
        {
            var database = eventData.Context!.GetType();
            var relay = eventData.Context is ServiceDb db && db.TakePublished() ? typeof(OutboxRelay<>).MakeGenericType(database) : null;
            pool.Wake(kind => kind.Database == database || kind.Worker == relay);
            return Task.CompletedTask;
        }
    }
}
