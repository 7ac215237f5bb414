using static Headroom.Optimization.ModelInputException;

namespace Headroom.Optimization.UpgradePricing;

/// <summary>One selling season with a premium and a regular product, as in Zhang (2018), chapter 2.</summary>
public sealed record UpgradeProblem
{
    internal const int MaxCapacity = 2_000;
    internal const int MaxPeriods = 1_000_000;

    /// <summary>At most one thing happens in a period. Left out, it is ten times the least number that allows this.</summary>
    public int? Periods { get; init; }

    public required Product Premium { get; init; }

    public required Product Regular { get; init; }

    public required UpgradeLinks Links { get; init; }

    public AllowedFees Fees { get; init; } = AllowedFees.Any;

    public Willingness Willingness { get; init; } = Willingness.Uniform;

    /// <summary>Offer a premium unit, for a fee, to a regular customer who finds the regular product sold out.</summary>
    public bool Substitution { get; init; }

    /// <summary>Offer the premium units left at the end to regular purchasers, at the best single fee.</summary>
    public bool CheckInUpgrades { get; init; }

    internal double Gap => Premium.Price - Regular.Price;

    /// <summary>With every regular unit unsold there is nobody to mail, so the level is below the capacity.</summary>
    internal int TriggerLevel => Math.Min(Links.TriggerLevel ?? int.MaxValue, Regular.Capacity - 1);

    /// <summary>Finds when to send upgrade links and what to ask, for the most revenue over the season.</summary>
    /// <param name="policyAt">The periods, counted from 1, whose decisions the plan should hold.</param>
    /// <exception cref="ModelInputException">The problem breaks the model's assumptions, or is too large.</exception>
    public UpgradePlan Solve(IEnumerable<int>? policyAt = null, CancellationToken cancellation = default) =>
        UpgradeSolver.Solve(this, policyAt, cancellation);

    /// <summary>The best policy's revenue alone, which is many times quicker to find than a whole plan.</summary>
    /// <exception cref="ModelInputException">The problem breaks the model's assumptions, or is too large.</exception>
    public double ExpectedRevenue(CancellationToken cancellation = default) => UpgradeSolver.ExpectedRevenue(this, cancellation);

    internal void Validate()
    {
        Premium.Validate("premium");
        Regular.Validate("regular");
        Links.Validate();
        Unless(Gap > 0, "premium.price", $"must be above the regular price of {Regular.Price}, or no upgrade is worth a fee.");
        Fees.Validate(Gap);
        Willingness.Validate();
    }
}

public sealed record Product
{
    public required int Capacity { get; init; }

    public required double Price { get; init; }

    /// <summary>Customers expected over the whole season.</summary>
    public required double Demand { get; init; }

    /// <summary>Relative arrival rates in equal parts of the season, earliest first. Left out, the rate is constant.</summary>
    public IReadOnlyList<double>? Profile { get; init; }

    internal void Validate(string name)
    {
        UnlessBetween(Capacity, 0, UpgradeProblem.MaxCapacity, $"{name}.capacity");
        UnlessBetween(Price, 0, 1e12, $"{name}.price");
        UnlessBetween(Demand, 0, UpgradeProblem.MaxPeriods, $"{name}.demand");
        Season.ValidateProfile(Profile, $"{name}.profile");
    }
}

public sealed record UpgradeLinks
{
    /// <summary>The link cap: how many links are live while upgrades pay.</summary>
    public required int Max { get; init; }

    /// <summary>Links may go out only while at most this many regular units are left. Left out, they always may.</summary>
    public int? TriggerLevel { get; init; }

    /// <summary>Clicks expected on one link that is live for the whole season.</summary>
    public required double Clicks { get; init; }

    /// <inheritdoc cref="Product.Profile"/>
    public IReadOnlyList<double>? Profile { get; init; }

    internal void Validate()
    {
        UnlessBetween(Max, 0, UpgradeProblem.MaxCapacity, "links.max");
        Unless(TriggerLevel is null or >= 0, "links.triggerLevel", $"cannot be negative.");
        UnlessBetween(Clicks, 0, UpgradeProblem.MaxPeriods, "links.clicks");
        Season.ValidateProfile(Profile, "links.profile");
    }
}
