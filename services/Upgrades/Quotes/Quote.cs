using Headroom.Upgrades.Purchasers;

namespace Headroom.Upgrades.Quotes;

internal enum Channel
{
    Link,

    /// <summary>The desk, or an app.</summary>
    Desk,
}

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

    public required decimal RetailGap { get; init; }

    /// <summary>The total as a share of the retail gap.</summary>
    public required double FeeShare { get; init; }

    public required FeeReason Why { get; init; }

    public required Channel Channel { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public required DateTimeOffset ExpiresAt { get; init; }

    public Money Total => new(Nights.Sum(night => night.Amount), Domain.Currency.Of(Currency));

    /// <summary>False once the booking's class or dates have changed.</summary>
    public bool Fits(Purchaser purchaser) =>
        purchaser.Class == FromClass && purchaser.Stay.Nights.SequenceEqual(Nights.Select(night => night.Date));
}
