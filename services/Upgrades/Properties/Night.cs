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

    /// <summary>With <see cref="ValuedUntil"/>, a copy of what the value says, so that waiting for one is cheap.</summary>
    public long ValuedVersion { get; set; }

    public DateTimeOffset? ValuedUntil { get; set; }

    /// <summary>Whether it has a current value that was worked out from the latest stock.</summary>
    public bool IsSettled(DateTimeOffset now) =>
        Stock is not null
        && Value is not null
        && InventoryVersion >= SoldVersion
        && Value.InventoryVersion >= InventoryVersion
        && Value.Covers(now);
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

    /// <summary>Waits briefly for values as new as the stock is now. To wait for the latest would never end while bookings pour in.</summary>
    public static async Task AwaitValuesAsync(
        this UpgradesDb db,
        string propertyId,
        List<Slot> slots,
        DateTimeOffset now,
        CancellationToken cancellation
    )
    {
        var nights = db
            .Nights.Covering(propertyId, slots)
            .Select(night => new
            {
                night.Date,
                night.Flight,
                night.InventoryVersion,
                night.SoldVersion,
                night.ValuedVersion,
                night.ValuedUntil,
            });
        var wanted = new Dictionary<Slot, long>();
        await CatchUp.ReadAsync(
            () => nights.ToDictionaryAsync(night => new Slot(night.Date, night.Flight), cancellation),
            found =>
                slots.Count(slot =>
                    found.GetValueOrDefault(slot) is { InventoryVersion: > 0 } night
                    && (wanted[slot] = Math.Max(night.SoldVersion, wanted.GetValueOrDefault(slot, night.InventoryVersion)))
                        <= Math.Min(night.ValuedVersion, night.InventoryVersion)
                    && night.ValuedUntil >= now
                ) == slots.Count,
            cancellation
        );
    }
}
