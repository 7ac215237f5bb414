using Headroom.Messages;

namespace Headroom.Domain.Offers;

/// <param name="RetailGap">What the better class would cost more if booked outright.</param>
public sealed record StayOffer(string Class, Money Total, IReadOnlyList<NightFee> Nights, Money RetailGap, FeeReason Why)
{
    /// <summary>From one guest who sees it, after what the units were worth to keep.</summary>
    public double ExpectedGain => Why.Acceptance * ((double)Total.Amount + Why.UpgradeValue);
}

/// <summary>Everything that a fee followed from.</summary>
/// <param name="UpgradeValue">Δ over the stay: what later revenue gains by the move, which is mostly a loss.</param>
/// <param name="Acceptance">The chance that the guest would pay this fee.</param>
/// <param name="Bound">The campaign's limit that held the fee back, if one did.</param>
/// <param name="Trial">The share of the retail gap by which the fee was moved on purpose, to learn from the answer.</param>
/// <param name="Refused">For a second chance: the share of the gap that the guest let pass on an earlier day.</param>
public sealed record FeeReason(
    double UpgradeValue,
    double Acceptance,
    FeeBound? Bound,
    double Trial,
    double? Refused,
    IReadOnlyList<NightReason> Nights,
    int Units = 1
);

public enum FeeBound
{
    Floor,
    Ceiling,
}

/// <param name="Classes">From the class offered down to the class held.</param>
public sealed record NightReason(DateOnly Date, double UpgradeValue, IReadOnlyList<ClassReason> Classes) : OfASlot
{
    public override Slot Slot() => new(Date, Flight ?? "");
}

/// <param name="Demand">Bookings forecast still to come.</param>
/// <param name="Cancellations">Of those held, how many are forecast to cancel.</param>
public sealed record ClassReason(string Code, int Available, decimal Price, double Demand, double Cancellations);
