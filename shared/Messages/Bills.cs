namespace Headroom.Messages;

/// <summary>The whole history of one upgrade's fee. It only grows, so any copy can be booked whatever came before it.</summary>
/// <param name="TaxRate">As at the sale, so that a refund returns the tax that was charged. Every amount includes it.</param>
/// <param name="Versions">The sale, and then each change. What is owed in all never rises.</param>
public sealed record Bill(string Currency, decimal TaxRate, IReadOnlyList<BillVersion> Versions)
{
    public IReadOnlyList<NightFee> Owed() => Versions[^1].Owed;

    public decimal Total() => Owed().Sum(night => night.Amount);

    public Bill Then(BillVersion next) => this with { Versions = [.. Versions, next] };
}

/// <param name="Date">At the property.</param>
/// <param name="Owed">From then on.</param>
/// <param name="RefundId">With <paramref name="Note"/>, what staff gave for a refund by hand.</param>
public sealed record BillVersion(
    DateOnly Date,
    BillReason Reason,
    IReadOnlyList<NightFee> Owed,
    string? RefundId = null,
    string? Note = null
);

public enum BillReason
{
    Sold,
    Cancelled,

    /// <summary>Nights, legs or passengers were dropped or moved.</summary>
    Changed,
    NoShow,

    /// <summary>By the back office.</summary>
    Rejected,
    ByHand,
}

/// <summary>What a guest who does not come still owes.</summary>
public enum NoShowRule
{
    KeepFee,
    KeepFirstNight,
    Refund,
}

/// <summary>From Demand: an upgrade's fee was partly or wholly refunded, or moved to other nights.</summary>
public sealed record UpgradeAdjusted(string PropertyId, Guid UpgradeId, string BookingId, Bill Bill) : IMessage;

/// <summary>From Settlement: for a reconciliation, which upgrades were sold from this date on?</summary>
public sealed record BillsRequested(string PropertyId, Guid ReconciliationId, DateOnly From) : IMessage;

/// <summary>From Demand: the part of the answer that covers the sales from one date up to, but without, another.</summary>
public sealed record BillsListed(
    string PropertyId,
    Guid ReconciliationId,
    int Parts,
    DateOnly From,
    DateOnly Until,
    IReadOnlyList<BillTotal> Bills
) : IMessage;

/// <param name="Versions">How many the bill had when this was what was owed.</param>
public sealed record BillTotal(Guid UpgradeId, string BookingId, DateOnly SoldOn, int Versions, decimal Owed);
