namespace Headroom.Settlement.Ledger;

/// <param name="Line">Its place in the entry, from 1. The postings of one night share it.</param>
/// <param name="Flight">Empty for a hotel.</param>
/// <param name="Amount">A debit is positive and a credit negative, so the postings of an entry add up to zero.</param>
internal sealed record Posting(int Line, DateOnly Night, string Flight, Account Account, decimal Amount)
{
    public static List<Posting> On(DateOnly date, params IEnumerable<(Account Account, decimal Amount)> amounts) =>
        [.. amounts.Select(each => new Posting(1, date, "", each.Account, each.Amount))];
}

/// <summary>One event in the ledger. The database refuses to change or delete it, to commit it out of balance, and to put it in a closed month.</summary>
internal sealed class Entry
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    /// <summary>A property's entries are written under its lock, so they commit in this order and a cursor misses none.</summary>
    public long Number { get; init; }

    public required string PropertyId { get; init; }

    /// <summary>Names what caused it. The database takes each key once for a property.</summary>
    public required string Key { get; init; }

    public required EntryKind Kind { get; init; }

    /// <summary>When it happened, at the property.</summary>
    public required DateOnly Date { get; init; }

    /// <summary>That of its date, or else the first that was still open.</summary>
    public DateOnly Month { get; set; }

    public DateTimeOffset PostedAt { get; set; }

    public required string Description { get; init; }

    /// <summary>The booking, the pool or the contract.</summary>
    public required string Reference { get; init; }

    public Guid? UpgradeId { get; init; }

    /// <summary>With <see cref="Reason"/>, the version of the upgrade's bill that it books, from 0.</summary>
    public int? BillVersion { get; init; }

    public BillReason? Reason { get; init; }

    public string? PoolId { get; init; }

    public string? ContractId { get; init; }

    public required string Currency { get; init; }

    public required List<Posting> Postings { get; init; }

    /// <summary>The database holds the postings to this, so that not even a balanced pair can be added later.</summary>
    public int PostingCount { get; set; }

    public static string FolioLineId(string key, int line) => $"{key}-{line}";

    public decimal Sum(Account account) => Postings.Where(posting => posting.Account == account).Sum(posting => posting.Amount);
}

/// <summary>Closes a month and all before it. Like an entry, it cannot be taken back.</summary>
internal sealed record Closing(string PropertyId, DateOnly Month, DateTimeOffset ClosedAt);
