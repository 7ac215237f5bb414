namespace Headroom.Upgrades.Properties;

/// <summary>The latest stock from Demand and value from Policy, so that a click is priced without asking either.</summary>
internal sealed class Night : NightRow
{
    public NightStock? Stock { get; set; }

    public long InventoryVersion { get; set; }

    /// <summary>The stock version of the last upgrade, whose confirmation may overtake the stock itself.</summary>
    public long SoldVersion { get; set; }

    public NightValue? Value { get; set; }
    public long ValueVersion { get; set; }

    /// <summary>Whether it has a stock at least this new, and a current value that was worked out from such a stock.</summary>
    public bool IsValuedAt(long version, DateTimeOffset now) =>
        Stock is not null && Value is not null && InventoryVersion >= version && Value.InventoryVersion >= version && Value.Covers(now);
}

internal static class NightQueries
{
    /// <summary>A hotel's nights, or the flights that an airline is known to have on those dates.</summary>
    public static async Task<List<Slot>> SlotsAsync(
        this UpgradesDb db,
        Property property,
        DateRange range,
        string? flight,
        CancellationToken cancellation
    ) =>
        property.Details.Kind == PropertyKind.Hotel
            ? [.. range.Nights().Select(date => new Slot(date))]
            : await db
                .Nights.Where(each =>
                    each.PropertyId == property.Id
                    && each.Date >= range.From
                    && each.Date <= range.To
                    && (flight == null || each.Flight == flight)
                )
                .OrderBy(each => each.Date)
                .ThenBy(each => each.Flight)
                .Select(each => new Slot(each.Date, each.Flight))
                .ToListAsync(cancellation);
}
