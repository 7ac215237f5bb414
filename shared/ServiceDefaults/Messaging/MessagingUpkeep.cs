using Headroom.ServiceDefaults.Operations;
using Headroom.ServiceDefaults.Storage;
using Microsoft.EntityFrameworkCore;

namespace Headroom.ServiceDefaults.Messaging;

internal sealed class MessagingUpkeep(ServiceDb db) : IUpkeep
{
    /// <summary>A message's id is remembered for far longer than it can be sent again.</summary>
    private static readonly TimeSpan SentKeptFor = TimeSpan.FromDays(1),
        HandledKeptFor = TimeSpan.FromDays(7);

    private static readonly Vital OutboxAge = Vital.Age(
        "outbox.age",
        "The longest wait of a message for the broker",
        TimeSpan.FromMinutes(1)
    );
    private static readonly Vital InboxLag = Vital.Age("inbox.lag", "The longest wait of a message to be handled", TimeSpan.FromMinutes(1));
    private static readonly Vital Retrying = Vital.Count("inbox.retrying", "Messages that failed and will be tried again");
    private static readonly Vital DeadLetters = Vital.Count("inbox.dead_letters", "Messages that were given up");

    public async Task<IEnumerable<Vital.Reading>> MeasureAsync(CancellationToken cancellation)
    {
        var unsent = await db
            .Outbox.Where(message => message.SentAt == null)
            .MinAsync(message => (DateTimeOffset?)message.CreatedAt, cancellation);
        var due = await db.Inbox.Where(message => message.DueAt != null).MinAsync(message => message.DueAt, cancellation);
        var failed = await db.FailedMessages()
            .GroupBy(message => message.DueAt == null, (isDead, all) => new { IsDead = isDead, Count = all.Count() })
            .ToDictionaryAsync(each => each.IsDead, each => each.Count, cancellation);
        var now = DateTimeOffset.UtcNow;
        return
        [
            OutboxAge.At(now - unsent),
            InboxLag.At(now - due),
            Retrying.At(failed.GetValueOrDefault(false)),
            DeadLetters.At(failed.GetValueOrDefault(true)),
        ];
    }

    public async Task PruneAsync(CancellationToken cancellation)
    {
        var (sent, handled) = (DateTimeOffset.UtcNow - SentKeptFor, DateTimeOffset.UtcNow - HandledKeptFor);
        await db.Outbox.Where(message => message.SentAt < sent).PruneAsync(cancellation);
        await db.Inbox.Where(message => message.HandledAt < handled).PruneAsync(cancellation);
    }
}
