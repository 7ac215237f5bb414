namespace Headroom.Demand.Upgrading;

/// <param name="FromClass">The class that was in demand, which forecasts need even after the back office copies the upgrade.</param>
/// <param name="Units">The passengers that it holds seats for, or 1 for a room.</param>
/// <param name="PaidUnits">Those of them that are paid for. Passengers who were added later are not.</param>
/// <param name="Kept">What is still owed, by the nights that were sold or that took their place.</param>
/// <param name="Nights">The nights that the better class is held on: those kept, and any added later that had room.</param>
/// <param name="IsAccepted">The back office has said that it made the move.</param>
internal sealed record HeldUpgrade(
    Guid Id,
    string FromClass,
    string Class,
    DateOnly SoldOn,
    int Units,
    int PaidUnits,
    IReadOnlyList<NightFee> Sold,
    IReadOnlyList<NightFee> Kept,
    IReadOnlyList<Slot> Nights,
    bool IsAccepted = false
)
{
    public decimal Total() => Kept.Sum(night => night.Amount);
}

/// <summary>Kept so that a request is decided once. Deciding again could confirm what the guest was told is refused.</summary>
internal sealed record UpgradeDecision(Guid Id, string PropertyId, string BookingId, RefusalReason? Refusal)
{
    /// <summary>The back office's answer, once it has given one.</summary>
    public bool? Accepted { get; set; }
}
