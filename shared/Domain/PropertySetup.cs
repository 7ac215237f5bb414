using System.Text.Json.Serialization;
using Headroom.Domain.Allocation;
using Headroom.Messages;

namespace Headroom.Domain;

/// <summary>A property as its admin describes it, in the API and in a property file.</summary>
public sealed record PropertySetup
{
    public const int MaxClasses = 20;
    public const int MaxCapacity = 5_000;
    public const int DefaultCutOffMinutes = 180;
    public const int DefaultRetentionDays = 365;

    /// <summary>How far a flight may be moved from the date that names it.</summary>
    public const int MaxDelayDays = 2;
    public const decimal MaxAmount = 1_000_000_000;

    public string? Id { get; init; }

    public required string Name { get; init; }

    public PropertyKind Kind { get; init; }

    public required string TimeZone { get; init; }

    public required string Currency { get; init; }

    public Selling Selling { get; init; }

    /// <summary>On upgrade fees. Left out, there is none.</summary>
    public Tax? Tax { get; init; }

    /// <summary>Standby requests and bids are decided by a set time before this.</summary>
    public TimeOnly CheckIn { get; init; } = new(15, 0);

    /// <summary>For an airline: upgrades end this long before the first leg departs.</summary>
    public int CutOffMinutes { get; init; } = DefaultCutOffMinutes;

    /// <summary>Offers pause once the back office has been silent this long. 0 is never. Left out, it follows the feed's own rhythm.</summary>
    public int? MaxSilenceHours { get; init; }

    /// <summary>Guests' names and addresses are erased this long after they leave.</summary>
    public int RetentionDays { get; init; } = DefaultRetentionDays;

    public FreeUpgradeRules FreeUpgrades { get; init; } = new();

    [JsonIgnore]
    public bool IsAirline => Kind == PropertyKind.Airline;

    /// <summary>Best first.</summary>
    public required IReadOnlyList<ClassSetup> Classes { get; init; }

    /// <summary>The class's place from the top, or -1.</summary>
    public int RankOf(string code) => Classes.Select(each => each.Code).ToList().IndexOf(code);

    public FieldErrors Validate()
    {
        var errors = new FieldErrors();
        errors.Require(Identifier.IsValid(Id), "id", Identifier.Rule);
        errors.RequireWords(Name, 200, "name");
        errors.RequireBetween(CutOffMinutes, 0, 10_080, "cutOffMinutes");
        FreeUpgrades.Validate(errors);
        errors.RequireBetween(RetentionDays, 1, 3_660, "retentionDays");
        errors.RequireBetween(Tax?.Rate, 0, 1, "tax.rate");
        errors.RequireBetween(MaxSilenceHours, 0, 8_760, "maxSilenceHours");
        errors.Require(LocalCalendar.IsTimeZone(TimeZone), "timeZone", "must be an IANA time zone, such as Europe/Lisbon.");
        errors.Require(Domain.Currency.IsCode(Currency), "currency", "must be an ISO 4217 code in capitals, such as EUR.");
        if (Classes.Count is 0 or > MaxClasses || Classes.Any(each => each is null))
        {
            errors.Add("classes", $"must list from 1 to {MaxClasses} classes, best first.");
            return errors;
        }

        foreach (var (index, each) in Classes.Index())
        {
            var field = $"classes[{index}]";
            errors.Require(Identifier.IsValid(each.Code), $"{field}.code", Identifier.Rule);
            errors.Require(RankOf(each.Code) == index, $"{field}.code", "is used by an earlier class.");
            CheckText(errors, new ClassText(each.Name, each.Description), field);
            foreach (var (language, text) in each.Translations ?? new Dictionary<string, ClassText>())
            {
                errors.Require(Languages.Names.ContainsKey(language), $"{field}.translations", $"each language {Languages.Rule}");
                CheckText(errors, text ?? new(), $"{field}.translations.{language}");
            }

            errors.RequireBetween(each.Capacity, 0, MaxCapacity, $"{field}.capacity");
            errors.RequireBetween(each.Price, 0, MaxAmount, $"{field}.price");
            errors.RequireBetween(each.Demand, 0, MaxCapacity, $"{field}.demand");
            errors.RequireBetween(each.CancelShare, 0, 1, $"{field}.cancelShare");
        }

        return errors;
    }

    private static void CheckText(FieldErrors errors, ClassText text, string field)
    {
        errors.RequireText(text.Name, 200, $"{field}.name");
        errors.RequireText(text.Description, 600, $"{field}.description");
    }
}

/// <param name="Price">The retail price of a night. Left out, it is estimated from bookings.</param>
/// <param name="Demand">Bookings expected for a night, used until there is history.</param>
/// <param name="CancelShare">The share of early bookings that cancel, used until there is history.</param>
/// <param name="Description">What guests read on the offer page.</param>
/// <param name="Translations">Of the name and the description, by language.</param>
public sealed record ClassSetup(
    string Code,
    int Capacity,
    string? Name = null,
    decimal? Price = null,
    double? Demand = null,
    double? CancelShare = null,
    string? Description = null,
    IReadOnlyDictionary<string, ClassText>? Translations = null
);
