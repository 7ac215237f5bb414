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
    private const int MostInATurn = 50;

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
        var waiting = await due.Where(message => message.PropertyId == propertyId).Take(MostInATurn).ToListAsync(cancellation);
        var handled = new List<Guid>();
        foreach (
            var batch in waiting.GroupBy(message => subscriber.To(message.Type) is { TakesBatches: true } ? message.Type : $"{message.Id}")
        )
        {
            handled.AddRange(await HandleAsync([.. batch], transaction, cancellation));
        }

        await db.Inbox.Where(message => handled.Contains(message.Id)).FinishAsync(cancellation);
        await transaction.CommitAsync(cancellation);
        CaughtUpWith = waiting.Count < MostInATurn ? propertyId : null;
        return true;
    }

    /// <returns>The ids of those that were handled.</returns>
    private async Task<List<Guid>> HandleAsync(List<InboxMessage> batch, IDbContextTransaction transaction, CancellationToken cancellation)
    {
        var spans = batch.ConvertAll(message => Telemetry.Resume($"{subscriber.Service.Name} handles {message.Type}", message.TraceParent));
        await transaction.CreateSavepointAsync(Savepoint, cancellation);
        try
        {
            var subscription = subscriber.To(batch[0].Type)
                ?? throw new InvalidDataException(batch[0].Error ?? $"The service takes no {batch[0].Type}.");
            await subscription.HandleAsync(
                services,
                batch.Zip(spans, (message, span) => new Traced<string>(message.Body!, span?.Id)),
                cancellation
            );
            await db.SaveChangesAsync(cancellation);
            batch.ForEach(message => Count(message, "handled"));
            return batch.ConvertAll(message => message.Id);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            spans.ForEach(span => span?.SetStatus(ActivityStatusCode.Error));
            await transaction.RollbackToSavepointAsync(Savepoint, cancellation);
            if (batch is [var culprit])
            {
                await PostponeAsync(culprit, error, cancellation);
                return [];
            }
        }
        finally
        {
            db.ChangeTracker.Clear();
            spans.Reverse();
            spans.ForEach(span => span?.Dispose());
        }

        // Halving finds the message that failed, and lets the others through.
        var half = batch.Count / 2;
        return
        [
            .. await HandleAsync(batch[..half], transaction, cancellation),
            .. await HandleAsync(batch[half..], transaction, cancellation),
        ];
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
