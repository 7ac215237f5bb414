using System.Diagnostics.Metrics;

namespace Headroom.Settlement.Ledger;

/// <summary>The one way into the ledger. The caller holds the property's lock, and commits.</summary>
internal sealed class Journal(SettlementDb db, PlatformClock clock)
{
    private static readonly Counter<long> Posted = Telemetry.Meter.CreateCounter<long>(
        "headroom.ledger.entries",
        description: "Entries posted."
    );

    /// <summary>Each is saved by itself, so that entries are numbered in the order in which they were posted.</summary>
    public async Task PostAsync(Entry entry, CancellationToken cancellation)
    {
        entry.PostedAt = clock.Now;
        db.Add(entry);
        await db.SaveChangesAsync(cancellation);
        Posted.Add(1, Telemetry.Tag("kind", Json.Name(entry.Kind)));
    }
}
