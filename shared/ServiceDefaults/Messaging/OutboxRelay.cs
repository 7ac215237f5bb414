using System.Text.Json;
using Headroom.Domain;
using Headroom.ServiceDefaults.Operations;
using Headroom.ServiceDefaults.Storage;
using Headroom.ServiceDefaults.Work;
using MassTransit;
using Microsoft.EntityFrameworkCore;

namespace Headroom.ServiceDefaults.Messaging;

/// <summary>Publishes committed messages in batches. It claims rows and keeps no cursor, which would skip those that commit late.</summary>
internal sealed class OutboxRelay<TDb>(TDb db, IBus bus, Receipts receipts, PlatformSettings settings) : IWorker
    where TDb : ServiceDb
{
    private const int BatchSize = 200;

    /// <summary>Publishing waits for ever while the broker is down.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    public string? CaughtUpWith { get; private set; }

    public async Task<bool> WorkAsync(CancellationToken cancellation)
    {
        if (!await db.Outbox.AnyAsync(message => message.SentAt == null, cancellation))
        {
            return false;
        }

        // The rows count as sent only if the transaction commits, which is after every publish is confirmed.
        await using var transaction = await db.Database.BeginTransactionAsync(cancellation);
        var claim = $"""
            {(settings.Broker is null ? $"DELETE FROM {db.Schema}.outbox" : $"UPDATE {db.Schema}.outbox SET sent_at = now()")}
            WHERE id = ANY(ARRAY(SELECT id FROM {db.Schema}.outbox WHERE sent_at IS NULL ORDER BY id LIMIT {BatchSize} FOR UPDATE SKIP LOCKED))
            RETURNING *
            """;
        var batch = await db.Outbox.FromSqlRaw(claim).AsNoTracking().ToListAsync(cancellation);
        if (batch.Count == 0)
        {
            return false;
        }

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(Patience);
        await Task.WhenAll(batch.Select(message => PublishAsync(message, deadline.Token))).WaitAsync(deadline.Token);
        await transaction.CommitAsync(cancellation);
        CaughtUpWith = batch.Count < BatchSize ? db.Schema : null;
        return true;
    }

    private async Task PublishAsync(OutboxMessage message, CancellationToken cancellation)
    {
        using var activity = Telemetry.Resume($"publish {message.Type}", message.TraceParent);
        var type = message.MessageType();
        var signed = receipts.ExpectAsync(message.Id, type);
        await bus.Publish(
            JsonSerializer.Deserialize(message.Body, type, Json.Options)!,
            type,
            context => context.MessageId = message.Id,
            cancellation
        );
        await signed;
    }
}
