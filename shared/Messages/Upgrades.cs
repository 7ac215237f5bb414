namespace Headroom.Messages;

/// <summary>From Upgrades: a guest accepted a quote, and Demand is to decide.</summary>
/// <param name="Nights">Every night of the stay that was quoted, in order.</param>
/// <param name="Units">The passengers, or 1 for a room.</param>
public sealed record UpgradeRequested(
    string PropertyId,
    Guid UpgradeId,
    string BookingId,
    string FromClass,
    string ToClass,
    string Currency,
    IReadOnlyList<NightFee> Nights,
    int Units = 1,
    NoShowRule NoShow = NoShowRule.KeepFee
) : IMessage;

/// <summary>From Demand: the guest holds the better class on every night.</summary>
/// <param name="BookingRevision">The first revision of the booking that shows the upgrade.</param>
/// <param name="InventoryVersion">The first version of its nights' stock that does.</param>
public sealed record UpgradeConfirmed(
    string PropertyId,
    Guid UpgradeId,
    string BookingId,
    long BookingRevision,
    long InventoryVersion,
    string Class,
    Bill Bill
) : IMessage;

/// <summary>From Demand: the guest does not hold the better class, and nothing is owed.</summary>
public sealed record UpgradeRefused(string PropertyId, Guid UpgradeId, string BookingId, RefusalReason Reason) : IMessage;

public sealed record NightFee(DateOnly Date, decimal Amount) : OfASlot
{
    public override Slot Slot() => new(Date, Flight ?? "");
}

public enum RefusalReason
{
    SoldOut,
    BookingChanged,

    /// <summary>The back office undid it after it was confirmed.</summary>
    Rejected,

    /// <summary>After it was confirmed, the booking changed so that it no longer fits.</summary>
    Undone,
}
