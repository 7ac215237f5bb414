using Headroom.Upgrades.Mail;
using Headroom.Upgrades.Purchasers;
using Headroom.Upgrades.Quotes;

namespace Headroom.Upgrades.Links;

/// <summary>Switches a property's links on and off: after every change, and as time passes.</summary>
internal sealed class LinkSweeper(UpgradesDb db, LinkMailer mailer, PlatformClock clock) : PropertyWorker<UpgradesDb>(db)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMinutes(5);

    protected override IQueryable<string> Due()
    {
        // A sandbox's clock can also go back.
        var (earliest, latest) = (clock.Now - Interval, clock.Now + Interval);
        return Db.Properties.Where(each => each.SweptAt == null || each.SweptAt <= earliest || each.SweptAt >= latest)
            .Select(each => each.Id);
    }

    protected override async Task WorkOnAsync(string propertyId, CancellationToken cancellation)
    {
        var now = clock.Now;
        var property = await Db.Properties.SingleAsync(each => each.Id == propertyId, cancellation);
        var purchasers = await InReachAsync(propertyId, property.Calendar.DateAt(now), cancellation);
        var sheet = await OfferSheet.LoadAsync(Db, property, purchasers, now, cancellation);
        var suppressed = await Db.SuppressedAsync(propertyId, purchasers.Select(each => each.Guest.Email), cancellation);

        var grants = (
            from purchaser in purchasers
            let campaign = sheet.CampaignFor(purchaser)
            where campaign is not null && !string.IsNullOrEmpty(purchaser.Guest.Email)
            let offers = sheet.OffersWorthALink(purchaser)
            group new LinkCandidate(
                purchaser.BookingId,
                HoldsLink: purchaser.List == PurchaserList.Linked,
                Pays: offers.Count > 0,
                Timely: sheet.IsSettled(purchaser) && MailTiming.IsTime(campaign, property.Guests, purchaser.AsProspect(sheet.Today), offers),
                Mails: suppressed.Contains(purchaser.Guest.Email!) ? int.MaxValue : purchaser.Mails,
                purchaser.LastNotifiedAt) by (Campaign: campaign, purchaser.Arrival) into sharingACap
            from grant in LinkRotation.Plan(sharingACap, sharingACap.Key.Campaign, now)
            select grant).ToDictionary(grant => grant.Id);

        foreach (var purchaser in purchasers)
        {
            if (sheet.CampaignFor(purchaser) is { } campaign)
            {
                purchaser.Enrolment ??= purchaser.EnrolmentIn(campaign);
            }

            var grant = grants.GetValueOrDefault(purchaser.BookingId);
            purchaser.List = grant is null ? PurchaserList.Waiting : PurchaserList.Linked;
            if (grant is { SendMail: true })
            {
                mailer.Queue(property, purchaser, sheet.Offers(purchaser), now);
            }
        }

        property.SweptAt = now;
    }

    /// <summary>Everybody who holds a link or might get one, and those whom a campaign may cover for the first time.</summary>
    private async Task<List<Purchaser>> InReachAsync(string propertyId, DateOnly today, CancellationToken cancellation)
    {
        var campaigns = await OfferSheet.CampaignsAsync(Db, propertyId, cancellation);
        var running = campaigns.FindAll(each => each.State == CampaignState.Running);
        var lastMailed = today.AddDays(running.Max(each => (int?)each.MailDays()) ?? -1);
        var lastOffered = today.AddDays(running.Max(each => (int?)each.OfferWindowDays) ?? -1);
        return await Db.Purchasers
            .Where(each => each.PropertyId == propertyId)
            .Where(each => each.List == PurchaserList.Linked
                || (each.List == PurchaserList.Waiting && each.Arrival >= today && each.Arrival <= (each.Enrolment == null ? lastOffered : lastMailed)))
            .OrderBy(each => each.BookingId)
            .ToListAsync(cancellation);
    }
}
