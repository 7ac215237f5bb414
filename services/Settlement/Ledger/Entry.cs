namespace Headroom.Settlement.Ledger;

internal enum EntryKind
{
    Charge,
    Refund,

    /// <summary>A fee moved to other nights.</summary>
    Move,
    PoolResult,
}

internal enum Account
{
    /// <summary>What guests owe on their folios.</summary>
    GuestReceivable,
    UpgradeRevenue,
    PoolReceivable,
    PoolRevenue,
    PoolPayable,
    UsageCost,
    HoldingCost,
    WaitingCost,
}

/// <param name="Amount">A debit is positive and a credit negative, so the postings of an entry add up to zero.</param>
/// <param name="Flight">Empty for a hotel.</param>
internal sealed record Posting(DateOnly Night, string Flight, Account Account, decimal Amount);

/// <summary>One event in the ledger. The database refuses to change or delete it, and to commit it out of balance.</summary>
internal sealed class Entry
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    /// <summary>A property's entries are written under its lock, so they commit in this order and a cursor misses none.</summary>
    public long Number { get; init; }

    public required string PropertyId { get; init; }

    /// <summary>Names what caused it. The database takes each key once for a property.</summary>
    public required string Key { get; init; }
    public string? BookingId { get; init; }
    public Guid? UpgradeId { get; init; }
    public string? PoolId { get; init; }

    public required EntryKind Kind { get; init; }

    public required string Currency { get; init; }

    public DateTimeOffset PostedAt { get; set; }

    public required List<Posting> Postings { get; init; }

    /// <summary>What the entry adds to the guest's folio.</summary>
    public decimal Amount => Postings.Where(posting => posting.Account == Account.GuestReceivable).Sum(posting => posting.Amount);
}
