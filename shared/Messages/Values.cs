namespace Headroom.Messages;

/// <summary>From Upgrades: what the running campaigns mean for valuing the property's nights.</summary>
/// <param name="NightsAhead">How many nights from today an offer can reach; 0 when there is no campaign, or all have ended.</param>
/// <param name="Reach">The share of guests expected to see an offer.</param>
/// <param name="ZeroShare">The share of guests expected to pay nothing.</param>
public sealed record OfferTermsChanged(
    string PropertyId,
    long Version,
    int NightsAhead,
    int? TriggerLevel,
    int MailDays,
    double Reach,
    double ZeroShare
) : IMessage;

/// <summary>From Policy: what moving a guest up is worth on each night, given the stock it names.</summary>
public sealed record UpgradeValueChanged(string PropertyId, long Version, IReadOnlyList<NightValue> Nights) : IMessage;

/// <param name="Moments">The times that the curves are given at, starting with the time of the solve.</param>
/// <param name="Classes">Best first.</param>
public sealed record NightValue(
    DateOnly Date,
    long InventoryVersion,
    IReadOnlyList<DateTimeOffset> Moments,
    IReadOnlyList<ClassValue> Classes
) : OfASlot
{
    public override Slot Slot() => new(Date, Flight ?? "");
}

/// <param name="StepUp">Δ of a move into this class from the next one down, at each moment. Empty for the lowest class.</param>
/// <param name="Demand">With <paramref name="Cancellations"/>, what was forecast still to come at the solve.</param>
/// <param name="NextSeats">For a flight: Δ of a party's second seat, its third and so on, at the solve.</param>
public sealed record ClassValue(
    string Code,
    decimal Price,
    IReadOnlyList<double> StepUp,
    double Demand,
    double Cancellations,
    IReadOnlyList<double>? NextSeats = null
);
