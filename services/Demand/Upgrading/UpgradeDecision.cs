namespace Headroom.Demand.Upgrading;

/// <summary>Kept so that a request is decided once. Deciding again could confirm what the guest was told is refused.</summary>
internal sealed record UpgradeDecision(Guid Id, string PropertyId, string BookingId, DateOnly Date)
{
    public RefusalReason? Refusal { get; set; }

    /// <summary>The back office's answer, once it has given one.</summary>
    public bool? Accepted { get; set; }

    /// <summary>Null for a free upgrade and a refused one. It is here, and not on the booking, because it outlives the upgrade.</summary>
    public Bill? Bill { get; set; }
}
