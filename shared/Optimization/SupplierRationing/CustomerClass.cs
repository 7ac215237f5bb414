using static Headroom.Optimization.ModelInputException;

namespace Headroom.Optimization.SupplierRationing;

public sealed record CustomerClass
{
    public string? Name { get; init; }

    /// <summary>With several products, the price of a unit of quality 1.</summary>
    public required double Price { get; init; }

    /// <summary>Paid for each customer unserved at the end of each period, so once for a customer who then leaves.</summary>
    public double WaitingCost { get; init; }

    /// <summary>The chance that a period brings a customer of this class.</summary>
    public required double Arrival { get; init; }

    /// <summary>Relative arrival rates in equal parts of the season, earliest first. Left out, the rate is constant.</summary>
    public IReadOnlyList<double>? Profile { get; init; }

    /// <summary>
    /// The most that anyone in the class would pay for a unit of quality 1. Tastes are uniform up to it, so a share
    /// price / valuation of the arrivals buy nothing. Left out, all would buy.
    /// </summary>
    public double? Valuation { get; init; }

    /// <summary>With limited patience, the class after a period's wait, counted from 0. Left out, it is the next one down.</summary>
    public int? DropsTo { get; init; }

    /// <summary>With limited patience, this class does not wait. The lowest does not either, unless it drops to itself.</summary>
    public bool Leaves { get; init; }

    internal void Validate(string field)
    {
        UnlessBetween(Price, 0, SupplyLimits.Amount, $"{field}.price");
        UnlessBetween(WaitingCost, 0, SupplyLimits.Amount, $"{field}.waitingCost");
        UnlessBetween(Arrival, 0, 1, $"{field}.arrival");
        Unless(
            Valuation is not { } most || (most > 0 && most >= Price && most <= SupplyLimits.Amount),
            $"{field}.valuation",
            $"must be above 0, and from the price of {Price} to {SupplyLimits.Amount:N0}. Leave it out if every arrival would buy."
        );
        if (Profile is not null)
        {
            SupplyValidation.Numbers(Profile, 1, SupplyLimits.ProfileParts, SupplyLimits.Amount, $"{field}.profile");
            Unless(Profile.Average() > 0, $"{field}.profile", $"needs a rate above 0. For no demand, set the arrival to 0.");
        }
    }
}
