using System.Diagnostics;
using System.Diagnostics.Metrics;
using Headroom.ServiceDefaults.Operations;
using Headroom.ServiceDefaults.Storage;
using Headroom.ServiceDefaults.Work;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;

namespace Headroom.ServiceDefaults.Messaging;

/// <summary>
/// Handles one property's waiting messages in one transaction. One that fails is undone alone and retried later, so it blocks
/// nothing.
/// </summary>
internal sealed partial class InboxProcessor<TDb>(
    TDb db,
    Subscriber<TDb> subscriber,
    IServiceProvider services,
    ILogger<InboxProcessor<TDb>> logger
) : IWorker
    where TDb : ServiceDb
{
    /// <summary>PostgreSQL slows down past 64 savepoints in a transaction.</summary>
    private const int BatchSize = 50;

    /// <summary>The pause doubles from a second, so the last try is about nine hours after the first.</summary>
    private const int MaxFailures = 16;

    private const string Savepoint = "message";

    private static readonly Counter<long> Handled = Telemetry.Meter.CreateCounter<long>(
        "headroom.messages",
        description: "Messages handled, by outcome."
    );

    public string? CaughtUpWith { get; private set; }

    public async Task<bool> WorkAsync(CancellationToken cancellation)
    {
        var due = db.Inbox.AsNoTracking().Where(message => message.DueAt <= DateTimeOffset.UtcNow).OrderBy(message => message.Position);
        if (await due.Select(message => message.PropertyId).FirstOrDefaultAsync(cancellation) is not { } propertyId)
        {
            return false;
        }

        await using var transaction = await db.LockAsync(propertyId, cancellation);
        db.Database.AutoSavepointsEnabled = false;
        var handled = new List<Guid>();
        foreach (var message in await due.Where(message => message.PropertyId == propertyId).Take(BatchSize).ToListAsync(cancellation))
        {
            if (await TryHandleAsync(message, transaction, cancellation))
            {
                handled.Add(message.Id);
            }
        }

        await db.Inbox.Where(message => handled.Contains(message.Id)).FinishAsync(cancellation);
        await transaction.CommitAsync(cancellation);
        CaughtUpWith = handled.Count < BatchSize ? propertyId : null;
        return true;
    }

    private async Task<bool> TryHandleAsync(InboxMessage message, IDbContextTransaction transaction, CancellationToken cancellation)
    {
        using var activity = Telemetry.Resume($"{subscriber.Service.Name} handles {message.Type}", message.TraceParent);
        await transaction.CreateSavepointAsync(Savepoint, cancellation);
        try
        {
            var subscription = subscriber.Service.Subscriptions.FirstOrDefault(each => each.Message.Name == message.Type)
                ?? throw new InvalidDataException(message.Error ?? $"The service takes no {message.Type}.");
            await subscription.HandleAsync(services, message.Body!, cancellation);
            await db.SaveChangesAsync(cancellation);
            Count(message, "handled");
            return true;
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            activity?.SetStatus(ActivityStatusCode.Error);
            await transaction.RollbackToSavepointAsync(Savepoint, cancellation);
            await PostponeAsync(message, error, cancellation);
            return false;
        }
        finally
        {
            db.ChangeTracker.Clear();
        }
    }

    private async Task PostponeAsync(InboxMessage message, Exception error, CancellationToken cancellation)
    {
        var failures = message.Failures + 1;
        DateTimeOffset? next = failures < MaxFailures ? DateTimeOffset.UtcNow.AddSeconds(1 << message.Failures) : null;
        LogFailure(error, message.Type, message.Id, failures, MaxFailures);
        Count(message, next is null ? "given_up" : "failed");
        await db
            .Inbox.Where(stored => stored.Id == message.Id)
            .ExecuteUpdateAsync(
                set =>
                    set.SetProperty(stored => stored.DueAt, next)
                        .SetProperty(stored => stored.Failures, failures)
                        .SetProperty(stored => stored.Error, error.GetBaseException().Message.Replace('\0', '\uFFFD')),
                cancellation
            );
    }

    private void Count(InboxMessage message, string outcome) =>
        Handled.Add(
            1,
            Telemetry.Tag("service", subscriber.Service.Name),
            Telemetry.Tag("type", message.Type),
            Telemetry.Tag("outcome", outcome)
        );

    [LoggerMessage(LogLevel.Error, "{Type} {MessageId} failed on try {Failures} of {MaxFailures}.")]
    private partial void LogFailure(Exception error, string type, Guid messageId, int failures, int maxFailures);
}
