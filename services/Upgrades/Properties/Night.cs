namespace Headroom.Upgrades.Properties;

/// <summary>The latest stock from Demand and value from Policy, so that a click is priced without asking either.</summary>
internal sealed class Night : INightRow
{
    public required string PropertyId { get; init; }

    public required DateOnly Date { get; init; }

    public NightStock? Stock { get; set; }

    public long InventoryVersion { get; set; }

    /// <summary>The stock version of the last upgrade, whose confirmation may overtake the stock itself.</summary>
    public long SoldVersion { get; set; }

    public NightValue? Value { get; set; }

    public long ValueVersion { get; set; }

    /// <summary>Whether it has a current value that was worked out from the latest stock.</summary>
    public bool IsSettled(DateTimeOffset now) =>
        Stock is not null
        && Value is not null
        && InventoryVersion >= SoldVersion
        && Value.InventoryVersion >= InventoryVersion
        && Value.Covers(now);
}
