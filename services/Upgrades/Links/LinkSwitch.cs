using Headroom.Upgrades.Invitations;
using Headroom.Upgrades.Mail;
using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Purchasers;
using Headroom.Upgrades.Quotes;
using Headroom.Upgrades.Requests;
using Headroom.Upgrades.Timelines;

namespace Headroom.Upgrades.Links;

/// <summary>Switches a property's links on and off, and sends the mail that is due.</summary>
internal sealed class LinkSwitch(UpgradesDb db, Inviter inviter)
{
    /// <summary>The caller holds the property's lock, and commits.</summary>
    public async Task ReviewAsync(Property property, DateTimeOffset now, CancellationToken cancellation)
    {
        var purchasers = await InReachAsync(property, now, cancellation);
        var sheet = await OfferSheet.LoadAsync(db, property, purchasers, now, cancellation);
        var suppressed = await db.SuppressedAsync(property.Id, purchasers.Select(each => each.Address), cancellation);
        var waitingForAnAnswer = await db.Requests.Undecided(property.Id).Select(each => each.BookingId).ToHashSetAsync(cancellation);

        var grants = (
            from purchaser in purchasers
            let campaign = sheet.CampaignFor(purchaser)
            where campaign is not null && purchaser.IsReachableBy(campaign.SendBy)
            let mayMail = !suppressed.Contains(purchaser.Address) && !waitingForAnAnswer.Contains(purchaser.BookingId)
            group Candidate(sheet, campaign, purchaser, mayMail) by (Campaign: campaign, purchaser.Trip.Slots.First()) into sharingACap
            from grant in LinkRotation.Plan(sharingACap, sharingACap.Key.Campaign, now)
            select grant
        ).ToDictionary(grant => grant.Id);

        foreach (var purchaser in purchasers)
        {
            if (sheet.CampaignFor(purchaser) is { } campaign)
            {
                purchaser.Enrolment ??= purchaser.EnrolmentIn(campaign);
            }
            else if (purchaser.WatchedBy is null && !suppressed.Contains(purchaser.Address))
            {
                Watch(sheet, purchaser);
            }

            var grant = grants.GetValueOrDefault(purchaser.BookingId);
            purchaser.List = grant is null ? PurchaserList.Waiting : PurchaserList.Linked;
            if (grant is { SendMail: true })
            {
                await inviter.InviteAsync(sheet, purchaser, cancellation);
            }
        }
    }

    private static LinkCandidate Candidate(OfferSheet sheet, CampaignSettings campaign, Purchaser purchaser, bool mayMail)
    {
        var isDue = sheet.IsDueALink(purchaser, campaign);
        var offers = isDue ? sheet.Offers(purchaser, campaign) : [];
        var pays = offers.Count > 0 || (isDue && sheet.RequestOptions(purchaser).Count > 0);

        // A place on the standby list is worth one mail, but no reminder.
        var timely =
            (offers.Count > 0 || purchaser.Mails == 0)
            && sheet.IsSettled(purchaser)
            && !sheet.ItineraryOf(purchaser).IsQuiet(campaign)
            && MailTiming.IsTime(campaign, sheet.Property.Guests, sheet.ProspectOf(purchaser), offers);
        return new LinkCandidate(
            purchaser.BookingId,
            purchaser.List == PurchaserList.Linked,
            pays,
            timely,
            mayMail && purchaser.ConsentsTo(campaign) ? purchaser.Mails : int.MaxValue,
            purchaser.LastNotifiedAt
        );
    }

    private void Watch(OfferSheet sheet, Purchaser purchaser)
    {
        if (
            sheet.WatcherFor(purchaser) is { } watcher
            && purchaser.IsReachableBy(watcher.SendBy)
            && purchaser.ConsentsTo(watcher)
            && Candidate(sheet, watcher, purchaser, mayMail: true) is { Pays: true, Timely: true }
        )
        {
            var offer = sheet.Offers(purchaser, watcher).MaxBy(each => each.ExpectedGain)!;
            purchaser.WatchedBy = watcher.Id;
            db.Add(new Note(purchaser.PropertyId, purchaser.BookingId, sheet.Now, Happening.WouldMail, offer.Class, offer.Total.Amount));
        }
    }

    /// <summary>Everybody who holds a link or might get one, and those whom a campaign may cover for the first time.</summary>
    private async Task<List<Purchaser>> InReachAsync(Property property, DateTimeOffset now, CancellationToken cancellation)
    {
        var (propertyId, today) = (property.Id, property.Calendar.DateAt(now));
        var first = today.AddDays(property.Details.Kind.DaysBack());
        var running = (await OfferSheet.CampaignsAsync(db, propertyId, cancellation)).FindAll(each => each.State == CampaignState.Running);
        var lastMailed = today.AddDays(running.Max(each => (int?)each.MailDays()) ?? -1);
        var lastOffered = today.AddDays(running.Max(each => (int?)each.OfferWindowDays) ?? -1);
        var found = await db
            .Purchasers.Where(each => each.PropertyId == propertyId)
            .Where(each =>
                each.List == PurchaserList.Linked
                || (
                    each.List == PurchaserList.Waiting
                    && each.Arrival >= first
                    && each.Arrival <= (each.Enrolment == null || each.LinkRule == LinkRule.SentByHand ? lastOffered : lastMailed)
                )
            )
            .ToListAsync(cancellation);

        // Asked for this order, PostgreSQL would walk all of the property's purchasers by their key.
        return [.. found.OrderBy(each => each.BookingId, StringComparer.Ordinal)];
    }
}
