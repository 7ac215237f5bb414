using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Purchasers;

namespace Headroom.Upgrades.Quotes;

/// <summary>What can be offered to some purchasers of a property at one moment. Links, pages and the desk all go by it.</summary>
internal sealed class OfferSheet(
    Property property,
    List<CampaignSettings> campaigns,
    Dictionary<DateOnly, Night> nights,
    DateTimeOffset now
)
{
    public Property Property => property;

    public DateTimeOffset Now => now;

    public DateOnly Today { get; } = property.Calendar.DateAt(now);

    public static async Task<OfferSheet> LoadAsync(
        UpgradesDb db,
        Purchaser purchaser,
        DateTimeOffset now,
        CancellationToken cancellation
    ) =>
        await LoadAsync(
            db,
            await db.Properties.AsNoTracking().SingleAsync(each => each.Id == purchaser.PropertyId, cancellation),
            [purchaser],
            now,
            cancellation
        );

    public static Task<OfferSheet> LoadAsync(
        UpgradesDb db,
        Property property,
        IEnumerable<Purchaser> purchasers,
        DateTimeOffset now,
        CancellationToken cancellation
    ) => LoadAsync(db, property, purchasers.SelectMany(purchaser => purchaser.Stay.Nights), now, cancellation);

    public static async Task<OfferSheet> LoadAsync(
        UpgradesDb db,
        Property property,
        IEnumerable<DateOnly> dates,
        DateTimeOffset now,
        CancellationToken cancellation
    )
    {
        var wanted = dates.Distinct().ToList();
        var nights = db.Nights.AsNoTracking().Where(night => night.PropertyId == property.Id && wanted.Contains(night.Date));
        return new OfferSheet(
            property,
            await CampaignsAsync(db, property.Id, cancellation),
            await nights.ToDictionaryAsync(night => night.Date, cancellation),
            now
        );
    }

    public static Task<List<CampaignSettings>> CampaignsAsync(UpgradesDb db, string propertyId, CancellationToken cancellation) =>
        db
            .Campaigns.Where(each => each.PropertyId == propertyId)
            .OrderBy(each => each.Id)
            .Select(each => each.Settings)
            .ToListAsync(cancellation);

    public static bool Covers(CampaignSettings campaign, Purchaser purchaser, DateOnly today) =>
        purchaser.CanUpgrade
        && purchaser.Stay.Length is > 0 and <= StayPricer.MaxNights
        && campaign.Offers(purchaser.Arrival, today)
        && !campaign.Exclude.Covers(purchaser.Source)
        && (campaign.Paths?.Any(path => path.From == purchaser.Class) ?? true);

    /// <summary>Where campaigns overlap, the first by id has the booking, so that nobody hears from two.</summary>
    public CampaignSettings? CampaignFor(Purchaser purchaser) => campaigns.Find(each => !each.WatchOnly && Covers(each, purchaser, Today));

    public CampaignSettings? WatcherFor(Purchaser purchaser) => campaigns.Find(each => each.WatchOnly && Covers(each, purchaser, Today));

    /// <summary>The campaign whose fees a night shows: one that sells before one that watches.</summary>
    public CampaignSettings? CampaignOn(DateOnly night) =>
        campaigns.OrderBy(each => each.WatchOnly).FirstOrDefault(each => each.Offers(night, Today));

    public StayPricer Pricer(CampaignSettings campaign) =>
        new(Currency.Of(property.Details.Currency), property.Details.Selling, campaign, property.Guests, now);

    public IReadOnlyList<StayOffer> Offers(Purchaser purchaser) =>
        CampaignFor(purchaser) is { } campaign ? Offers(purchaser, campaign) : [];

    public IReadOnlyList<StayOffer> Offers(Purchaser purchaser, CampaignSettings campaign) =>
        purchaser.EnrolmentIn(campaign).IsControl ? [] : Pricer(campaign).Offers(purchaser.AsProspect(Today), Priced(purchaser.Stay));

    public IReadOnlyList<RequestOption> RequestOptions(Purchaser purchaser) =>
        CampaignFor(purchaser) is { } campaign && !purchaser.EnrolmentIn(campaign).IsControl && now < DecideBy(purchaser, campaign)
            ? Pricer(campaign).RequestOptions(purchaser.AsProspect(Today), Priced(purchaser.Stay))
            : [];

    /// <summary>What the guest's page would be about: the offers, or failing those what can be asked for.</summary>
    public IReadOnlyList<string> ClassesShown(Purchaser purchaser) =>
        Offers(purchaser) is { Count: > 0 } offers
            ? [.. offers.Select(offer => offer.Class)]
            : [.. RequestOptions(purchaser).Select(option => option.Class).Take(StayPricer.MaxChoices)];

    public DateTimeOffset DecideBy(Purchaser purchaser, CampaignSettings campaign) =>
        property.Calendar.At(purchaser.Arrival, property.Details.CheckIn).AddHours(-campaign.Requests.DecideHoursBefore);

    public bool IsSettled(Purchaser purchaser) => purchaser.Stay.Nights.All(date => nights.GetValueOrDefault(date)?.IsSettled(now) == true);

    /// <summary>Rises whenever the stock of one of the stay's nights changes.</summary>
    public long StockVersion(Purchaser purchaser) =>
        purchaser.Stay.Nights.Max(date => nights.GetValueOrDefault(date)?.InventoryVersion) ?? 0;

    public bool IsQuiet(CampaignSettings campaign) =>
        campaign.QuietHours is { } quiet && property.Calendar.TimeAt(now).IsBetween(quiet.From, quiet.To);

    public bool HasRoom(Purchaser purchaser, string toClass) =>
        purchaser.Stay.Nights.All(date =>
            nights.GetValueOrDefault(date)?.Stock?.AllowsUpgrade(property.Details.Selling, purchaser.Class, toClass) == true
        );

    /// <summary>Whether the purchaser should hold a link, if there is something to sell and the cap leaves a place.</summary>
    public bool IsDueALink(Purchaser purchaser, CampaignSettings campaign) =>
        purchaser is { Declined: false, Status: BookingStatus.Confirmed, LinkRule: not LinkRule.Revoked }
        && (
            purchaser.LinkRule == LinkRule.SentByHand
            || (
                purchaser.Arrival <= Today.AddDays(campaign.MailDays())
                && campaign.IsTriggered(purchaser.Class, Priced(purchaser.Stay).Select(night => night.Stock))
            )
        );

    /// <summary>In words for staff.</summary>
    public string WhyNoOffer(Purchaser purchaser) =>
        (purchaser, CampaignFor(purchaser)) switch
        {
            ({ List: PurchaserList.Closed }, _) => "The booking is cancelled or over.",
            ({ List: PurchaserList.Premium }, _) => "The booking is in the best class, or was already upgraded.",
            ({ Stay.Length: 0 or > StayPricer.MaxNights }, _) => $"Only stays of 1 to {StayPricer.MaxNights} nights are upgraded.",
            (_, null) when WatcherFor(purchaser) is not null => "The campaign only watches.",
            (_, null) when CampaignOn(purchaser.Arrival) is not null => "The campaign leaves this booking out.",
            (_, null) => "No running campaign covers this arrival date today.",
            (_, var campaign) when purchaser.EnrolmentIn(campaign).IsControl =>
                "The booking is in the control group, which gets no offers.",
            _ when !IsSettled(purchaser) => "The nights of this stay have no current value yet. Try again shortly.",
            _ when !property.Details.Classes.Any(better => HasRoom(purchaser, better.Code)) => "No better class is free on every night.",
            _ => "The better rooms are worth more than any fee that could be asked for them.",
        };

    /// <summary>Empty unless each night of the stay has both its stock and a value.</summary>
    public List<PricedNight> Priced(Stay stay)
    {
        var priced = stay
            .Nights.Select(nights.GetValueOrDefault)
            .Where(night => night is { Stock: not null, Value: not null })
            .Select(night => new PricedNight(night!.Stock!, night.Value!))
            .ToList();
        return priced.Count == stay.Length ? priced : [];
    }
}
