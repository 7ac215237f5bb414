using System.Diagnostics;
using System.Diagnostics.Metrics;
using Headroom.ServiceDefaults.Operations;
using Headroom.ServiceDefaults.Storage;
using Headroom.ServiceDefaults.Work;
using Microsoft.EntityFrameworkCore;

namespace Headroom.ServiceDefaults.Messaging;

/// <summary>
/// Handles one property's waiting messages in one transaction. If that fails, each gets its own, and one that fails alone is
/// retried later, so it blocks nothing.
/// </summary>
internal sealed partial class InboxProcessor<TDb>(
    TDb db,
    Subscriber<TDb> subscriber,
    IServiceProvider services,
    ILogger<InboxProcessor<TDb>> logger
) : IWorker
    where TDb : ServiceDb
{
    /// <summary>The property's lock is held for a whole turn, and requests wait for it.</summary>
    private const int MostInATurn = 50;

    /// <summary>The pause doubles from a second, so the last try is about nine hours after the first.</summary>
    private const int MaxFailures = 16;

    private static readonly Counter<long> Handled = Telemetry.Meter.CreateCounter<long>(
        "headroom.messages",
        description: "Messages handled, by outcome."
    );

    public string? CaughtUpWith { get; private set; }

    private IQueryable<InboxMessage> Due =>
        db.Inbox.AsNoTracking().Where(message => message.DueAt <= DateTimeOffset.UtcNow).OrderBy(message => message.Position);

    public async Task<bool> WorkAsync(CancellationToken cancellation)
    {
        if (await Due.Select(message => message.PropertyId).FirstOrDefaultAsync(cancellation) is not { } propertyId)
        {
            return false;
        }

        var found = await TakeTurnAsync(propertyId, Due.Where(message => message.PropertyId == propertyId).Take(MostInATurn), cancellation);
        CaughtUpWith = found < MostInATurn ? propertyId : null;
        return true;
    }

    /// <returns>How many messages the query found, once the property's lock was held.</returns>
    private async Task<int> TakeTurnAsync(string propertyId, IQueryable<InboxMessage> query, CancellationToken cancellation)
    {
        List<InboxMessage> waiting = [];
        try
        {
            await using var transaction = await db.LockAsync(propertyId, cancellation);
            db.Database.AutoSavepointsEnabled = false;
            waiting = await query.ToListAsync(cancellation);
            foreach (var batch in waiting.GroupBy(BatchOf))
            {
                await HandleAsync([.. batch], cancellation);
            }

            var ids = waiting.ConvertAll(message => message.Id);
            await db.Inbox.Where(message => ids.Contains(message.Id)).FinishAsync(cancellation);
            await transaction.CommitAsync(cancellation);
            waiting.ForEach(message => Count(message, "handled"));
        }
        catch (Exception error) when (waiting is [var culprit] && !cancellation.IsCancellationRequested)
        {
            await PostponeAsync(culprit, error, cancellation);
        }
        catch (Exception) when (waiting.Count > 1 && !cancellation.IsCancellationRequested)
        {
            // Savepoints would spare this second pass, but not for a message that takes its connection down with it.
            foreach (var id in waiting.Select(message => message.Id))
            {
                await TakeTurnAsync(propertyId, Due.Where(message => message.Id == id), cancellation);
            }
        }

        return waiting.Count;
    }

    private string BatchOf(InboxMessage message) => subscriber.To(message.Type) is { TakesBatches: true } ? message.Type : $"{message.Id}";

    private async Task HandleAsync(List<InboxMessage> batch, CancellationToken cancellation)
    {
        var spans = batch.ConvertAll(message => Telemetry.Resume($"{subscriber.Service.Name} handles {message.Type}", message.TraceParent));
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
        }
        catch
        {
            spans.ForEach(span => span?.SetStatus(ActivityStatusCode.Error));
            throw;
        }
        finally
        {
            db.ChangeTracker.Clear();
            spans.Reverse();
            spans.ForEach(span => span?.Dispose());
        }
    }

    private async Task PostponeAsync(InboxMessage message, Exception error, CancellationToken cancellation)
    {
        using var span = Telemetry.Resume($"{subscriber.Service.Name} postpones {message.Type}", message.TraceParent);
        var failures = message.Failures + 1;
        DateTimeOffset? next = failures < MaxFailures ? DateTimeOffset.UtcNow.AddSeconds(1 << message.Failures) : null;
        LogFailure(error, message.Type, message.Id, failures, MaxFailures);
        Count(message, next is null ? "given_up" : "failed");
        await db
            .Inbox.Where(stored => stored.Id == message.Id && stored.HandledAt == null)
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
