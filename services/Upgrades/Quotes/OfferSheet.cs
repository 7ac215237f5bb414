using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Purchasers;

namespace Headroom.Upgrades.Quotes;

/// <summary>What can be offered to some purchasers of a property at one moment. The links and the guest's page both go by it.</summary>
internal sealed class OfferSheet(
    Property property, List<CampaignSettings> campaigns, Dictionary<DateOnly, Night> nights, DateTimeOffset now)
{
    public DateOnly Today { get; } = property.Calendar.DateAt(now);

    public static async Task<OfferSheet> LoadAsync(
        UpgradesDb db, Property property, IEnumerable<Purchaser> purchasers, DateTimeOffset now, CancellationToken cancellation)
    {
        var dates = purchasers.SelectMany(purchaser => purchaser.Stay.Nights).Distinct().ToList();
        var nights = db.Nights.AsNoTracking().Where(night => night.PropertyId == property.Id && dates.Contains(night.Date));
        return new OfferSheet(
            property, await CampaignsAsync(db, property.Id, cancellation),
            await nights.ToDictionaryAsync(night => night.Date, cancellation), now);
    }

    public static Task<List<CampaignSettings>> CampaignsAsync(UpgradesDb db, string propertyId, CancellationToken cancellation) =>
        db.Campaigns.Where(each => each.PropertyId == propertyId).OrderBy(each => each.Id).Select(each => each.Settings)
            .ToListAsync(cancellation);

    /// <summary>Where campaigns overlap, the first by id has the booking, so that nobody hears from two.</summary>
    public CampaignSettings? CampaignFor(Purchaser purchaser) =>
        purchaser.CanUpgrade && purchaser.Stay.Length is > 0 and <= StayPricer.MaxNights
            ? campaigns.Find(campaign => campaign.Offers(purchaser.Arrival, Today))
            : null;

    public IReadOnlyList<StayOffer> Offers(Purchaser purchaser) =>
        CampaignFor(purchaser) is { } campaign && !purchaser.EnrolmentIn(campaign).IsControl && NightsOf(purchaser) is { } stay
            ? new StayPricer(Currency.Of(property.Details.Currency), property.Details.Selling, campaign, property.Guests, now)
                .Offers(purchaser.AsProspect(Today), [.. stay.Select(night => new PricedNight(night.Stock!, night.Value!))])
            : [];

    /// <summary>Whether every night has a current value that was worked out from the latest stock.</summary>
    public bool IsSettled(Purchaser purchaser) =>
        NightsOf(purchaser)?.All(night => night.Value!.InventoryVersion >= night.InventoryVersion && night.Value.Covers(now)) ?? false;

    public bool HasRoom(Purchaser purchaser, string toClass) =>
        NightsOf(purchaser)?.All(night => night.Stock!.AllowsUpgrade(property.Details.Selling, purchaser.Class, toClass)) ?? false;

    /// <summary>Empty unless the policy wants this purchaser to hold a link, if the cap leaves a place.</summary>
    public IReadOnlyList<StayOffer> OffersWorthALink(Purchaser purchaser) =>
        !purchaser.Declined && purchaser.Status == BookingStatus.Confirmed
        && CampaignFor(purchaser) is { } campaign && purchaser.Arrival <= Today.AddDays(campaign.MailDays())
        && campaign.IsTriggered(purchaser.Class, NightsOf(purchaser)?.Select(night => night.Stock!) ?? [])
            ? Offers(purchaser)
            : [];

    /// <summary>Null unless each night of the stay has both its stock and a value.</summary>
    private List<Night>? NightsOf(Purchaser purchaser)
    {
        var stay = purchaser.Stay.Nights.Select(nights.GetValueOrDefault).OfType<Night>()
            .Where(night => night is { Stock: not null, Value: not null }).ToList();
        return stay.Count == purchaser.Stay.Length ? stay : null;
    }
}
