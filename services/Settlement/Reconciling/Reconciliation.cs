namespace Headroom.Settlement.Reconciling;

/// <param name="LastEntry">Demand knew of every entry up to this one before it was asked.</param>
/// <param name="Compared">The first date of each part of Demand's answer that is in.</param>
internal sealed record Reconciliation(
    Guid Id,
    DateTimeOffset StartedAt,
    DateOnly From,
    long LastEntry,
    IReadOnlyList<DateOnly> Compared,
    int Upgrades = 0,
    bool IsDone = false
);

/// <summary>It stands until a reconciliation that reaches back to its sale no longer finds it.</summary>
/// <param name="SoldOn">Null for an upgrade that only the back office knows.</param>
internal sealed record Difference(
    string PropertyId,
    DifferenceKind Kind,
    Guid UpgradeId,
    string? BookingId,
    DateOnly? SoldOn,
    decimal Expected,
    decimal Found
)
{
    public long Number { get; init; }
}

/// <summary>What the back office says it put on a guest's bill.</summary>
internal sealed record ReportedPosting(string PropertyId, string Id, DateOnly FirstReportedOn)
{
    public Guid UpgradeId { get; set; }

    public string? LineId { get; set; }

    public decimal Amount { get; set; }
}
