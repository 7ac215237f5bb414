using System.Text.Json;
using Headroom.Demand.Webhooks;

namespace Headroom.Demand.Events;

/// <param name="Body">Kept as text, so that every delivery signs the same bytes.</param>
internal sealed record StoredEvent(string PropertyId, string Body)
{
    /// <summary>A property's events are written under its lock, so they commit in this order and a cursor misses none.</summary>
    public long Number { get; init; }
}

/// <summary>Tells the back office what happened, in the transaction in which it happens: by the feed, and by each webhook that wants it.</summary>
internal sealed class EventLog(DemandDb db, PlatformClock clock) : IHandler<GuestMessageWritten>
{
    public async Task RaiseAsync(string propertyId, EventType type, object data, CancellationToken cancellation) =>
        db.Add(new StoredEvent(propertyId, await DeliverAsync(propertyId, Guid.CreateVersion7(), type, data, null, cancellation)));

    /// <summary>It holds a guest's data and their link, so it stays out of the feed.</summary>
    public async Task HandleAsync(GuestMessageWritten message, CancellationToken cancellation)
    {
        if (await db.Bookings.FindAsync([message.PropertyId, message.BookingId], cancellation) is { Erased: false })
        {
            var data = new GuestMessageData(message.BookingId, message.Kind, message.Guest, message.Subject, message.Text, message.Link);
            await DeliverAsync(message.PropertyId, message.Id, EventType.GuestMessage, data, message.BookingId, cancellation);
        }
    }

    private async Task<string> DeliverAsync(
        string propertyId,
        Guid id,
        EventType type,
        object data,
        string? guestOf,
        CancellationToken cancellation
    )
    {
        var body = JsonSerializer.Serialize(
            new PlatformEvent(id, type.Name, clock.Now, propertyId, JsonSerializer.SerializeToElement(data, Json.Options)),
            Json.Options
        );
        var webhooks = await db.Webhooks.AsNoTracking().Where(each => each.PropertyId == propertyId).ToListAsync(cancellation);
        db.AddRange(
            from webhook in webhooks
            where webhook.Events?.Contains(type.Name) ?? guestOf is null
            select new Delivery
            {
                PropertyId = propertyId,
                WebhookId = webhook.Id,
                EventId = id,
                Type = type.Name,
                Body = body,
                GuestOf = guestOf,
            }
        );
        return body;
    }
}
