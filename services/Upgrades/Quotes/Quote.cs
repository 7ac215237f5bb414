using Headroom.Upgrades.Purchasers;

namespace Headroom.Upgrades.Quotes;

/// <summary>
/// A price that is kept for a while. It holds no room. Its id is random and the price stays here, so there is nothing to forge.
/// </summary>
internal sealed class Quote
{
    public string Id { get; init; } = Secret.New();

    /// <summary>Rises with each quote made.</summary>
    public long Number { get; init; }

    public required string PropertyId { get; init; }

    public required string BookingId { get; init; }

    public required string FromClass { get; init; }

    public required string Class { get; init; }

    public required string Currency { get; init; }

    public required IReadOnlyList<NightFee> Nights { get; init; }

    public required int Units { get; init; }
    public required decimal RetailGap { get; init; }

    /// <summary>The total as a share of the retail gap.</summary>
    public required double FeeShare { get; init; }

    public required FeeReason Why { get; init; }

    public required SalesChannel Channel { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public required DateTimeOffset ExpiresAt { get; init; }

    /// <summary>False while only a mail scanner may have been shown it. Until then it says nothing of the guest.</summary>
    public bool Seen { get; init; }

    public Money Total => new(Nights.Sum(night => night.Amount), Domain.Currency.Of(Currency));

    public static Quote Of(StayOffer offer, Purchaser purchaser, SalesChannel channel, DateTimeOffset now, DateTimeOffset expiresAt) =>
        new()
        {
            PropertyId = purchaser.PropertyId,
            BookingId = purchaser.BookingId,
            FromClass = purchaser.Class,
            Class = offer.Class,
            Currency = offer.Total.Currency.Code,
            Nights = offer.Nights,
            Units = purchaser.Trip.Units,
            RetailGap = offer.RetailGap.Amount,
            FeeShare = (double)(offer.Total.Amount / offer.RetailGap.Amount),
            Why = offer.Why,
            Channel = channel,
            CreatedAt = now,
            ExpiresAt = expiresAt,
            Seen = channel == SalesChannel.Request,
        };

    public OfferView ToView() => new(Id, Class, Total.Amount, Currency, ExpiresAt, RetailGap, Nights, CreatedAt, Channel, Why);

    /// <summary>False once the booking's class, dates or party have changed.</summary>
    public bool Fits(Purchaser purchaser) =>
        purchaser.Class == FromClass && purchaser.Trip.TakesTheSameAs(Nights.Select(night => night.Slot()), Units);
}
