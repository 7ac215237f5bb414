using System.Diagnostics.Metrics;
using System.Globalization;
using System.Net;
using System.Text;

namespace Headroom.Demand.Webhooks;

/// <summary>Sends the deliveries that are due. Each is claimed for a minute, so one that a crash cuts off is sent again.</summary>
internal sealed class WebhookSender(DemandDb db, HttpClient http) : IWorker
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    /// <summary>A slow receiver holds up one round, and so it gets only a few places in it.</summary>
    private const int PerRound = 64,
        PerWebhook = 8;

    private static readonly Counter<long> Attempts = Telemetry.Meter.CreateCounter<long>(
        "headroom.webhooks",
        description: "Webhook attempts, by outcome."
    );

    public async Task<bool> WorkAsync(CancellationToken cancellation)
    {
        if (!await db.Deliveries.AnyAsync(each => each.DueAt <= DateTimeOffset.UtcNow, cancellation))
        {
            return false;
        }

        var claimed = await db
            .Deliveries.FromSql(
                $"""
                UPDATE demand.deliveries SET due_at = now() + interval '1 minute' WHERE due_at <= now() AND id = ANY(ARRAY(
                    SELECT due.id FROM demand.webhooks, LATERAL (
                        SELECT id, due_at FROM demand.deliveries
                        WHERE property_id = webhooks.property_id AND webhook_id = webhooks.id AND due_at <= now()
                        ORDER BY due_at LIMIT {PerWebhook}) due
                    WHERE enabled ORDER BY due.due_at LIMIT {PerRound}))
                RETURNING *
                """
            )
            .ToListAsync(cancellation);
        var sending = new List<Task>();
        foreach (var delivery in claimed)
        {
            var webhook = await db.Webhooks.FindAsync([delivery.PropertyId, delivery.WebhookId], cancellation);
            sending.Add(webhook is null ? Task.CompletedTask : SendAsync(delivery, webhook, cancellation));
        }

        await Task.WhenAll(sending);
        await SaveOutcomesAsync();
        return claimed.Count > 0;
    }

    /// <summary>A webhook may have been removed, or a guest erased, while the calls were made. The other outcomes still count.</summary>
    private async Task SaveOutcomesAsync()
    {
        try
        {
            await db.SaveChangesAsync(CancellationToken.None);
        }
        catch (DbUpdateConcurrencyException gone) when (gone.Entries.Count > 0)
        {
            foreach (var entry in gone.Entries)
            {
                entry.State = EntityState.Detached;
            }

            await SaveOutcomesAsync();
        }
    }

    private async Task SendAsync(Delivery delivery, Webhook webhook, CancellationToken cancellation)
    {
        using var activity = Telemetry.Resume("send webhook", delivery.TraceParent);
        var (id, now) = ($"{delivery.EventId}", DateTimeOffset.UtcNow);
        using var request = new HttpRequestMessage(HttpMethod.Post, webhook.Url)
        {
            Content = new StringContent(delivery.Body!, Encoding.UTF8, "application/json"),
            Headers =
            {
                { "webhook-id", id },
                { "webhook-timestamp", now.ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture) },
                { "webhook-signature", webhook.Sign(id, now, delivery.Body!) },
                { "User-Agent", "Headroom" },
            },
        };
        try
        {
            // The reply's body is never read, so a target cannot be used to fetch anything.
            using var reply = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
            delivery.Note(
                new WebhookAttempt(now, (int)reply.StatusCode, null),
                reply.Headers.RetryAfter?.Delta ?? reply.Headers.RetryAfter?.Date - now
            );
            webhook.Enabled &= reply.StatusCode != HttpStatusCode.Gone;
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException && !cancellation.IsCancellationRequested)
        {
            var cause =
                error is TaskCanceledException ? $"No reply within {Patience.TotalSeconds} seconds." : error.GetBaseException().Message;
            delivery.Note(new WebhookAttempt(now, null, cause), null);
        }

        Attempts.Add(1, Telemetry.Tag("outcome", delivery.State == WebhookDeliveryState.Pending ? "retried" : Json.Name(delivery.State)));
    }
}
