namespace Headroom.WebConsole.Plans;

/// <summary>One model, as the console presents it.</summary>
internal sealed record PlanKind(string Model, string Title, string Purpose, Func<PlanJobView, Words, PlanPicture> Picture)
{
    public static IReadOnlyList<PlanKind> All { get; } =
    [
        new(
            ModelNames.UpgradePricing,
            "Paid upgrades",
            "When to sell upgrades over one season, and at what fee.",
            PlanPictures.UpgradePricing
        ),
        new(
            ModelNames.ClassAllocation,
            "Upgrade or protect",
            "When to give a better unit away, and how many to keep for those who pay more.",
            PlanPictures.ClassAllocation
        ),
        new(
            ModelNames.SupplierRationing,
            "Several suppliers",
            "Whose allotment to use first, and which customers should wait.",
            PlanPictures.SupplierRationing
        ),
        new(
            ModelNames.EmergencyReservation,
            "Emergency reserve",
            "How much of each day to hold for emergencies, and who is served from the rest.",
            PlanPictures.EmergencyReservation
        ),
        new(
            ModelNames.LeadTimeContracts,
            "Promised lead times",
            "Which buyers to serve from stock, which to order, and who pays whom for it.",
            PlanPictures.LeadTimeContracts
        ),
    ];

    /// <summary>The one in the manual.</summary>
    public string Example => typeof(PlanKind).Assembly.ReadText($"{Model}.json");
}
