using System.Text.Json.Serialization;

namespace Headroom.Domain.Allocation;

/// <summary>Who is moved up for free when a class is oversold.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record FreeUpgradeRules
{
    /// <summary>They are given without waiting for staff.</summary>
    public bool Automatic { get; init; }

    /// <summary>Until this many days before arrival, the better rooms are left to those who would pay for them.</summary>
    public int DaysBefore { get; init; } = 1;

    /// <summary>How many classes a booking may move up for free. Null for any number.</summary>
    public int? MaxSteps { get; init; }

    /// <summary>Best first.</summary>
    public IReadOnlyList<string> LoyaltyTiers { get; init; } = [];

    public int RankOf(string? tier) =>
        LoyaltyTiers.TakeWhile(each => !each.Equals(tier?.Trim(), StringComparison.OrdinalIgnoreCase)).Count();

    /// <returns>The ranks that a class may move up to, nearest first.</returns>
    public IEnumerable<int> Above(int rank) => Enumerable.Range(0, rank).Reverse().Take(MaxSteps ?? rank);

    internal void Validate(FieldErrors errors)
    {
        errors.RequireBetween(DaysBefore, 0, 30, "freeUpgrades.daysBefore");
        errors.RequireBetween(MaxSteps, 0, PropertySetup.MaxClasses, "freeUpgrades.maxSteps");
        errors.Require(
            LoyaltyTiers.Count <= 20 && LoyaltyTiers.All(tier => tier is { Length: > 0 and <= 100 } && !tier.Any(char.IsControl)),
            "freeUpgrades.loyaltyTiers",
            "must be at most 20 names."
        );
    }
}
