using System.Diagnostics.Metrics;

namespace Headroom.Settlement.Ledger;

/// <summary>The one way into the ledger. The caller holds the property's lock, and commits.</summary>
internal sealed class Journal(SettlementDb db, PlatformClock clock)
{
    private static readonly Counter<long> Posted = Telemetry.Meter.CreateCounter<long>(
        "headroom.ledger.entries",
        description: "Entries posted."
    );

    public Task<Entry?> FindAsync(string propertyId, string key, CancellationToken cancellation) =>
        db.Entries.AsNoTracking().SingleOrDefaultAsync(entry => entry.PropertyId == propertyId && entry.Key == key, cancellation);

    public Task<DateOnly?> ClosedThroughAsync(string propertyId, CancellationToken cancellation) =>
        db.Closings.Where(closing => closing.PropertyId == propertyId).MaxAsync(closing => (DateOnly?)closing.Month, cancellation);

    /// <summary>Each is saved by itself, so that entries are numbered in the order in which they were posted. One of nothing is left out.</summary>
    public async Task PostAsync(Entry entry, CancellationToken cancellation)
    {
        entry.Postings.RemoveAll(posting => posting.Amount == 0);
        if (entry.Postings.Count == 0)
        {
            return;
        }

        var firstOpen = (await ClosedThroughAsync(entry.PropertyId, cancellation))?.AddMonths(1);
        entry.Month = firstOpen > entry.Date ? firstOpen.Value : Month.Of(entry.Date);
        (entry.PostedAt, entry.PostingCount) = (clock.Now, entry.Postings.Count);
        db.Add(entry);
        await db.SaveChangesAsync(cancellation);
        Posted.Add(1, Telemetry.Tag("kind", Json.Name(entry.Kind)));
    }

    /// <returns>The entry that undoes this one. Asking again gives the same.</returns>
    public async Task<Entry> ReverseAsync(Entry entry, DateOnly date, string reason, CancellationToken cancellation)
    {
        var key = $"reversal/{entry.Id}";
        if (await FindAsync(entry.PropertyId, key, cancellation) is { } earlier)
        {
            return earlier;
        }

        var reversal = new Entry
        {
            PropertyId = entry.PropertyId,
            Key = key,
            Kind = EntryKind.Reversal,
            Date = date,
            Description = $"{reason} (reverses: {entry.Description})",
            Reference = entry.Reference,
            PoolId = entry.PoolId,
            ContractId = entry.ContractId,
            Currency = entry.Currency,
            Postings = entry.Postings.ConvertAll(posting => posting with { Amount = -posting.Amount }),
        };
        await PostAsync(reversal, cancellation);
        return reversal;
    }
}
