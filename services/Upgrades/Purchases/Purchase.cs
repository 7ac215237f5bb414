namespace Headroom.Upgrades.Purchases;

/// <summary>An accepted quote. Its id is the upgrade's id in every service.</summary>
internal sealed class Purchase
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required string PropertyId { get; init; }

    public required string BookingId { get; init; }

    public required string QuoteId { get; init; }

    public required string Class { get; init; }

    public required decimal Total { get; init; }

    public required string Currency { get; init; }

    public required DateTimeOffset RequestedAt { get; init; }

    public PurchaseState State { get; set; }

    public RefusalReason? Reason { get; set; }

    public DateTimeOffset? DecidedAt { get; set; }

    public PurchaseView ToView() =>
        new(
            Id,
            BookingId,
            State,
            Class,
            Total,
            Currency,
            Reason,
            Reason switch
            {
                RefusalReason.SoldOut => "Another booking took the last place first. Nothing is charged.",
                RefusalReason.BookingChanged => "The booking changed after the quote was made. Nothing is charged.",
                RefusalReason.Undone => "The booking changed, and the upgrade no longer fits. The fee is refunded.",
                RefusalReason.Rejected => "The back office rejected it. The fee is refunded.",
                _ => null,
            }
        );
}
