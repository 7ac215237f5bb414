namespace Headroom.Upgrades.Links;

/// <summary>The token of one mail. Whether it is live is the purchaser's state, so all of a guest's mails pulse together.</summary>
/// <param name="AddressHash">Who it was sent to. If the booking's address is corrected, the link in the wrong mailbox goes dead.</param>
internal sealed record Link(string TokenHash, string PropertyId, string BookingId, string AddressHash, DateTimeOffset CreatedAt)
{
    public DateTimeOffset? OpenedAt { get; set; }

    /// <summary>It shows nothing any more, but can still unsubscribe.</summary>
    public bool Revoked { get; init; }
}
