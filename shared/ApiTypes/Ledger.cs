using System.Text.Json.Serialization;
using Headroom.Messages;

namespace Headroom.ApiTypes;

public enum EntryKind
{
    Charge,
    Refund,

    /// <summary>A fee moved to other nights.</summary>
    Move,
    PoolResult,
    ContractPayment,
    Penalty,

    /// <summary>Money that changed hands with a contract's buyer.</summary>
    Transfer,
    Reversal,
}

public enum Account
{
    /// <summary>What guests owe on their folios.</summary>
    GuestReceivable,
    UpgradeRevenue,
    TaxPayable,
    PoolReceivable,
    PoolRevenue,
    PoolPayable,
    UsageCost,
    HoldingCost,
    WaitingCost,

    /// <summary>What a contract's buyer owes. It is negative while the buyer is owed.</summary>
    Buyer,
    ContractRevenue,
    ContractCost,
    PenaltyCost,
    Bank,
}

/// <param name="Amount">With tax. Negative for a refund.</param>
/// <param name="Month">The accounting month, such as 2027-03.</param>
public sealed record ChargeView(
    Guid Id,
    string BookingId,
    Guid UpgradeId,
    EntryKind Kind,
    BillReason Reason,
    string Description,
    decimal Amount,
    decimal Tax,
    string Currency,
    DateOnly Date,
    string Month,
    DateTimeOffset PostedAt,
    IReadOnlyList<PostingView> Postings
);

/// <param name="Amount">A debit is positive and a credit negative.</param>
public sealed record PostingView(DateOnly Night, string? Flight, Account Account, decimal Amount);

/// <summary>One night of a charge or a refund, as it goes on the guest's bill. It never changes.</summary>
/// <param name="Id">The same on every export.</param>
/// <param name="Amount">Net and tax together.</param>
public sealed record FolioLine(
    string Id,
    Guid UpgradeId,
    string BookingId,
    DateOnly Night,
    string? Flight,
    string Description,
    decimal Net,
    decimal Tax,
    decimal Amount,
    string Currency
);

/// <param name="Amount">With tax. Left out, all that is still owed.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record Refund(string Reason, decimal? Amount = null);

/// <param name="Owed">What is left of the fee now.</param>
public sealed record RefundView(string Id, decimal Amount, string Reason, decimal Owed, string Currency);

public sealed record Reversal(string Reason);

/// <param name="Id">Of the entry that reverses the other.</param>
public sealed record ReversalView(Guid Id, string Month);

/// <param name="ClosedThrough">This month and all before it never change. Null until one is closed.</param>
/// <param name="Current">The month that it is at the property.</param>
public sealed record MonthsView(string Current, string? ClosedThrough);

/// <param name="Party">A contract's buyer, who is shown their own account alone. Null for the property's statement.</param>
/// <param name="Closed">Every month of it is closed, so it is final.</param>
/// <param name="Deferred">The upgrade revenue in the closing balance that is for nights after the last month.</param>
/// <param name="Lines">The first 5,000 of <paramref name="LineCount"/>. The CSV file has them all.</param>
public sealed record Statement(
    string PropertyName,
    string? Party,
    string Month,
    string Through,
    bool Closed,
    IReadOnlyList<AccountBalance> Accounts,
    decimal Deferred,
    int LineCount,
    IReadOnlyList<StatementLine> Lines
);

/// <summary>In balances, a debit is positive and a credit negative.</summary>
public sealed record AccountBalance(Account Account, string Currency, decimal Opening, decimal Debits, decimal Credits)
{
    public decimal Closing => Opening + Debits - Credits;
}

/// <summary>One posting.</summary>
/// <param name="Date">When it happened, which is before its month if that was already closed.</param>
/// <param name="Reference">The booking, the pool or the contract.</param>
/// <param name="For">The night, or the day that it is about.</param>
public sealed record StatementLine(
    Guid EntryId,
    DateOnly Date,
    string Month,
    EntryKind Kind,
    string Reference,
    string Description,
    string? FolioLineId,
    DateOnly For,
    string? Flight,
    Account Account,
    decimal Amount,
    string Currency
);

public sealed record FolioPostings(IReadOnlyList<FolioPosting> Postings);

/// <summary>What the back office put on a guest's bill: for one folio line, or for an upgrade as a whole.</summary>
/// <param name="Id">The back office's own. Reporting it again replaces it.</param>
/// <param name="Amount">With tax. Negative for a refund.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record FolioPosting(string Id, decimal Amount, string? LineId = null, Guid? UpgradeId = null);

/// <param name="From">Upgrades that were sold from this date are compared.</param>
public sealed record ReconciliationView(Guid Id, JobState State, DateTimeOffset StartedAt, DateOnly From, int Upgrades, int Differences);

/// <param name="Expected">What is owed for the upgrade, or for the last three kinds what the ledger holds.</param>
/// <param name="Found">What the ledger holds, or for the last three kinds what the back office posted.</param>
public sealed record DifferenceView(DifferenceKind Kind, Guid UpgradeId, string? BookingId, decimal Expected, decimal Found);

public enum DifferenceKind
{
    NotCharged,
    ChargedDifferently,
    ChargedButNotSold,
    NotPosted,
    PostedDifferently,
    PostedButNotCharged,
}
