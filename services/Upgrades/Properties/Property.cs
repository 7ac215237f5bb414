using Headroom.Upgrades.Wording;

namespace Headroom.Upgrades.Properties;

/// <summary>This service's copy of a property.</summary>
internal sealed class Property
{
    public required string Id { get; init; }

    public required PropertyChanged Details { get; set; }

    public IReadOnlyList<PhotoView> Photos { get; set; } = [];

    public long TermsVersion { get; set; }

    /// <summary>A campaign has not ended, so Policy is expected to send values.</summary>
    public bool IsOffering { get; set; }

    /// <summary>When it last did.</summary>
    public DateTimeOffset? ValuedAt { get; set; }

    public FeedHeard? Feed { get; set; }

    /// <summary>When the links and requests were last reviewed. Null when something has changed since.</summary>
    public DateTimeOffset? SweptAt { get; set; }

    public GuestResponse Guests { get; set; } = GuestResponse.Assumed(new CampaignSettings { State = CampaignState.Paused });

    /// <summary>The start of the day on which <see cref="Guests"/> was learned. Null until there is a campaign.</summary>
    public DateTimeOffset? LearnedFor { get; set; }

    public LocalCalendar Calendar => new(Details.TimeZone);

    /// <summary>While the back office is silent, and while it catches up afterwards, its stock is not sold from.</summary>
    public bool IsPaused(DateTimeOffset now) => now > Feed?.TrustedUntil || now < Feed?.TrustedFrom;

    public Voice VoiceFor(params IEnumerable<string?> languages) => Voice.For(Details.Kind, languages);

    public Money Money(decimal amount) => new(amount, Currency.Of(Details.Currency));

    public bool HasClass(string code) => Details.Classes.Any(each => each.Code == code);

    /// <summary>A class as its guest sees it. Whatever is not translated stays in the property's own words.</summary>
    public Room RoomOf(string code, string language)
    {
        var own = Details.Classes.FirstOrDefault(each => each.Code == code);
        var translated = own?.Translations?.GetValueOrDefault(language);
        return new Room(translated?.Name ?? own?.Name ?? code, translated?.Description ?? own?.Description, PhotoOf(code));
    }

    /// <param name="code">Null for the logo.</param>
    public PhotoView? PhotoOf(string? code) => Photos.FirstOrDefault(photo => photo.Class == code);
}

internal sealed record Room(string Name, string? Description, PhotoView? Photo);

internal static class PropertyQueries
{
    public static Task<int> SweepSoonAsync(this UpgradesDb db, string propertyId, CancellationToken cancellation) =>
        db
            .Properties.Where(property => property.Id == propertyId && property.SweptAt != null)
            .ExecuteUpdateAsync(set => set.SetProperty(property => property.SweptAt, (DateTimeOffset?)null), cancellation);
}
