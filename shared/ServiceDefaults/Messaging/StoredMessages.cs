using System.Diagnostics;
using System.Text.Json;
using Headroom.Domain;
using Headroom.Messages;
using Headroom.ServiceDefaults.Storage;
using Microsoft.EntityFrameworkCore;

namespace Headroom.ServiceDefaults.Messaging;

/// <summary>A message that is committed but not yet safe with its subscribers. Its id stays the same however often it is sent.</summary>
internal sealed record OutboxMessage(Guid Id, string Type, string Body, string? TraceParent)
{
    public DateTimeOffset CreatedAt { get; init; } = DateTimeOffset.UtcNow;

    /// <summary>One that went to a broker is kept for a while, so that it can be sent again after a restore.</summary>
    public DateTimeOffset? SentAt { get; init; }

    public static OutboxMessage Of(IMessage message) =>
        new(
            Guid.CreateVersion7(),
            message.GetType().Name,
            JsonSerializer.Serialize(message, message.GetType(), Json.Options),
            Activity.Current?.Id
        );

    public Type MessageType() => typeof(IMessage).Assembly.GetType($"{typeof(IMessage).Namespace}.{Type}", throwOnError: true)!;
}

/// <summary>A message that a service has received. The row outlives its handling, so that a repeat is recognised.</summary>
internal sealed class InboxMessage
{
    public Guid Id { get; init; }

    public long Position { get; init; }

    public required string PropertyId { get; init; }

    public required string Type { get; init; }

    /// <summary>Dropped once handled, since it may hold personal data.</summary>
    public string? Body { get; init; }

    public string? TraceParent { get; init; }

    /// <summary>Null once the message is handled or given up.</summary>
    public DateTimeOffset? DueAt { get; init; }

    public DateTimeOffset? HandledAt { get; init; }

    public int Failures { get; init; }

    public string? Error { get; init; }
}

internal static class InboxQueries
{
    public static IQueryable<InboxMessage> FailedMessages(this ServiceDb db) => db.Inbox.Where(message => message.Error != null);

    public static Task<int> FinishAsync(this IQueryable<InboxMessage> messages, CancellationToken cancellation) =>
        messages.ExecuteUpdateAsync(
            set =>
                set.SetProperty(message => message.DueAt, (DateTimeOffset?)null)
                    .SetProperty(message => message.Body, (string?)null)
                    .SetProperty(message => message.Error, (string?)null)
                    .SetProperty(message => message.HandledAt, DateTimeOffset.UtcNow),
            cancellation
        );
}
