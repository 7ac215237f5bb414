using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Purchasers;

namespace Headroom.Upgrades.Quotes;

/// <summary>What can be offered to some purchasers of a property at one moment. Links, pages and the desk all go by it.</summary>
internal sealed class OfferSheet(Property property, List<CampaignSettings> campaigns, Dictionary<Slot, Night> nights, DateTimeOffset now)
{
    public Property Property => property;

    public DateTimeOffset Now => now;

    public DateOnly Today { get; } = property.Calendar.DateAt(now);
    public bool IsPaused => property.IsPaused(now);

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
    ) => LoadAsync(db, property, purchasers.SelectMany(purchaser => purchaser.Trip.Slots), now, cancellation);

    public static async Task<OfferSheet> LoadAsync(
        UpgradesDb db,
        Property property,
        IEnumerable<Slot> slots,
        DateTimeOffset now,
        CancellationToken cancellation
    )
    {
        var nights = db.Nights.AsNoTracking().Covering(property.Id, slots);
        return new OfferSheet(
            property,
            await CampaignsAsync(db, property.Id, cancellation),
            await nights.ToDictionaryAsync(night => night.Slot, cancellation),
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
        && purchaser.Trip is { Length: > 0 and <= StayPricer.MaxNights, Units: <= StayPricer.MaxParty }
        && campaign.Offers(purchaser.Arrival, today)
        && !campaign.Exclude.Covers(purchaser.Source)
        && (campaign.Paths?.Any(path => path.From == purchaser.Class) ?? true);

    /// <summary>Where campaigns overlap, the first by id has the booking, so that nobody hears from two.</summary>
    public CampaignSettings? CampaignFor(Purchaser purchaser) => First(purchaser, watchOnly: false);

    public CampaignSettings? WatcherFor(Purchaser purchaser) => First(purchaser, watchOnly: true);

    /// <summary>The campaign whose fees a night shows: one that sells before one that watches.</summary>
    public CampaignSettings? CampaignOn(DateOnly night) =>
        campaigns.OrderBy(each => each.WatchOnly).FirstOrDefault(each => each.Offers(night, Today));

    public Itinerary ItineraryOf(Purchaser purchaser) => ItineraryOf(purchaser.Trip);

    public Itinerary ItineraryOf(Trip trip) => new(property, trip, slot => nights.GetValueOrDefault(slot)?.Stock, now);

    public DateOnly TodayFor(Purchaser purchaser) => ItineraryOf(purchaser).Today;

    public Prospect ProspectOf(Purchaser purchaser) => purchaser.AsProspect(TodayFor(purchaser));

    public StayPricer Pricer(CampaignSettings campaign) =>
        new(Currency.Of(property.Details.Currency), property.Details.Selling, campaign, property.Guests, now);

    public IReadOnlyList<StayOffer> Offers(Purchaser purchaser) =>
        CampaignFor(purchaser) is { } campaign ? Offers(purchaser, campaign) : [];

    public IReadOnlyList<StayOffer> Offers(Purchaser purchaser, CampaignSettings campaign) =>
        purchaser.EnrolmentIn(campaign).IsControl ? [] : Pricer(campaign).Offers(ProspectOf(purchaser), Priced(purchaser.Trip.Slots));

    public IReadOnlyList<RequestOption> RequestOptions(Purchaser purchaser) =>
        CampaignFor(purchaser) is { } campaign
        && !purchaser.EnrolmentIn(campaign).IsControl
        && now < ItineraryOf(purchaser).DecideBy(campaign)
            ? Pricer(campaign).RequestOptions(ProspectOf(purchaser), Priced(purchaser.Trip.Slots))
            : [];

    /// <summary>What the guest's page would be about: the offers, or failing those what can be asked for.</summary>
    public IReadOnlyList<string> ClassesShown(Purchaser purchaser) =>
        Offers(purchaser) is { Count: > 0 } offers
            ? [.. offers.Select(offer => offer.Class)]
            : [.. RequestOptions(purchaser).Select(option => option.Class).Take(StayPricer.MaxChoices)];

    /// <summary>Whether the stay's nights are valued on their latest stock.</summary>
    public bool IsSettled(Purchaser purchaser) =>
        !IsPaused && purchaser.Trip.Slots.All(slot => IsValuedAt(slot, KnownVersion(purchaser, slot)));

    public bool IsValuedAt(Slot slot, long version) => nights.GetValueOrDefault(slot)?.IsValuedAt(version, now) == true;

    /// <summary>The latest stock of a night that is known to exist, whether or not it has come.</summary>
    public long KnownVersion(Purchaser purchaser, Slot slot) =>
        Math.Max(
            purchaser.InventoryVersion,
            nights.GetValueOrDefault(slot) is { } night ? Math.Max(night.InventoryVersion, night.SoldVersion) : 0
        );

    /// <summary>Rises whenever the stock of one of the stay's nights changes.</summary>
    public long StockVersion(Purchaser purchaser) =>
        purchaser.Trip.Slots.Max(slot => nights.GetValueOrDefault(slot)?.InventoryVersion) ?? 0;

    public bool HasRoom(Purchaser purchaser, string toClass) =>
        purchaser.Trip.Slots.All(slot =>
            nights.GetValueOrDefault(slot)?.Stock?.AllowsUpgrade(property.Details.Selling, purchaser.Class, toClass, purchaser.Trip.Units)
            == true
        );

    /// <summary>Whether the purchaser should hold a link, if there is something to sell and the cap leaves a place.</summary>
    public bool IsDueALink(Purchaser purchaser, CampaignSettings campaign) =>
        purchaser is { Declined: false, Status: BookingStatus.Confirmed, LinkRule: not LinkRule.Revoked }
        && (
            purchaser.LinkRule == LinkRule.SentByHand
            || (
                purchaser.Arrival <= TodayFor(purchaser).AddDays(campaign.MailDays())
                && campaign.IsTriggered(purchaser.Class, Priced(purchaser.Trip.Slots).Select(night => night.Stock))
            )
        );

    /// <summary>Empty unless each has both a value and a stock that can be trusted.</summary>
    public List<PricedNight> Priced(params IEnumerable<Slot> slots)
    {
        var wanted = slots.Select(nights.GetValueOrDefault).ToList();
        return !IsPaused && wanted.TrueForAll(night => night is { Stock: not null, Value: not null })
            ? wanted.ConvertAll(night => new PricedNight(night!.Stock!, night.Value!.WithTax(property.Details.Tax)))
            : [];
    }

    private CampaignSettings? First(Purchaser purchaser, bool watchOnly) =>
        ItineraryOf(purchaser) is { IsClosed: false } itinerary
            ? campaigns.Find(each => each.WatchOnly == watchOnly && Covers(each, purchaser, itinerary.Today))
            : null;
}
