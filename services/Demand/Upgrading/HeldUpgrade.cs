namespace Headroom.Demand.Upgrading;

/// <param name="FromClass">The class that was in demand, which forecasts need even after the back office copies the upgrade.</param>
/// <param name="Kept">The sold nights that are still part of the stay.</param>
/// <param name="Nights">The nights that the better class is held on: those kept, and any added later that had room.</param>
internal sealed record HeldUpgrade(
    Guid Id,
    string FromClass,
    string Class,
    DateOnly SoldOn,
    IReadOnlyList<NightFee> Sold,
    IReadOnlyList<NightFee> Kept,
    IReadOnlyList<DateOnly> Nights
)
{
    public decimal Total() => Kept.Sum(night => night.Amount);
}

/// <summary>Kept so that a request is decided once. Deciding again could confirm what the guest was told is refused.</summary>
internal sealed record UpgradeDecision(Guid Id, RefusalReason? Refusal);
