namespace Headroom.Upgrades.Links;

/// <summary>The token of one mail. Whether it is live is the purchaser's state, so all of a guest's mails pulse together.</summary>
/// <param name="AddressHash">Who it was sent to. If the booking's address is corrected, the link in the wrong mailbox goes dead.</param>
internal sealed record Link(string TokenHash, string PropertyId, string BookingId, string AddressHash, DateTimeOffset CreatedAt)
{
    /// <summary>By the guest, as far as they can be told from a mail scanner.</summary>
    public DateTimeOffset? OpenedAt { get; set; }

    /// <summary>It went to a travel agency's alias and may never have arrived, so its fate says nothing of the guest.</summary>
    public bool ViaAgency { get; init; }

    /// <summary>It shows nothing any more, but can still unsubscribe.</summary>
    public bool Revoked { get; init; }
}
