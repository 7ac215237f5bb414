namespace Headroom.Upgrades.Properties;

/// <summary>This service's copy of a property.</summary>
internal sealed class Property
{
    public required string Id { get; init; }

    public required PropertyChanged Details { get; set; }

    public long TermsVersion { get; set; }

    /// <summary>When the links were last reviewed. Null when something has changed since.</summary>
    public DateTimeOffset? SweptAt { get; set; }

    public GuestResponse Guests { get; set; } = GuestResponse.Assumed(new CampaignSettings { State = CampaignState.Paused });

    /// <summary>The start of the day on which <see cref="Guests"/> was learned. Null until there is a campaign.</summary>
    public DateTimeOffset? LearnedFor { get; set; }

    public LocalCalendar Calendar => new(Details.TimeZone);

    public string NameOf(string code) => Details.Classes.FirstOrDefault(each => each.Code == code)?.Name ?? code;
}

/// <summary>The latest stock from Demand and value from Policy, so that a click is priced without asking either.</summary>
internal sealed class Night : INightRow
{
    public required string PropertyId { get; init; }

    public required DateOnly Date { get; init; }

    public NightStock? Stock { get; set; }

    public long InventoryVersion { get; set; }

    public NightValue? Value { get; set; }

    public long ValueVersion { get; set; }
}

internal static class PropertyQueries
{
    public static Task<int> SweepSoonAsync(this UpgradesDb db, string propertyId, CancellationToken cancellation) => db.Properties
        .Where(property => property.Id == propertyId && property.SweptAt != null)
        .ExecuteUpdateAsync(set => set.SetProperty(property => property.SweptAt, (DateTimeOffset?)null), cancellation);
}
