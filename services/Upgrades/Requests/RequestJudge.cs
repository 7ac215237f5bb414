using Headroom.Upgrades.Mail;
using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Purchasers;
using Headroom.Upgrades.Purchases;
using Headroom.Upgrades.Quotes;

namespace Headroom.Upgrades.Requests;

/// <summary>Awards the requests that beat what their room is worth to keep, and ends those whose time is up.</summary>
internal sealed class RequestJudge(UpgradesDb db, Checkout checkout, PostRoom post)
{
    /// <summary>The caller holds the property's lock, and commits.</summary>
    public async Task ReviewAsync(Property property, DateTimeOffset now, CancellationToken cancellation)
    {
        var purchasers = db.Purchasers.Where(each => each.PropertyId == property.Id);
        var open = await db
            .Requests.Undecided(property.Id)
            .Where(each => each.State == RequestState.Open)
            .OrderBy(each => each.Id)
            .Join(
                purchasers,
                request => request.BookingId,
                purchaser => purchaser.BookingId,
                (request, purchaser) => new { request, purchaser }
            )
            .ToListAsync(cancellation);
        if (open.Count == 0)
        {
            return;
        }

        var sheet = await OfferSheet.LoadAsync(db, property, open.Select(each => each.purchaser), now, cancellation);
        var buying = await purchasers
            .Where(each =>
                db.Purchases.Any(purchase =>
                    purchase.PropertyId == property.Id && purchase.BookingId == each.BookingId && purchase.State == PurchaseState.Pending
                )
            )
            .ToListAsync(cancellation);

        // Each sale changes what the rest of a night's rooms are worth, so a night takes one award at a time, the best first.
        var inFlux = buying.SelectMany(each => each.Trip.Slots).ToHashSet();
        var judged = open.Select(each => (each.request, each.purchaser, sale: Sale(sheet, each.request, each.purchaser)));
        foreach (var (request, purchaser, sale) in judged.OrderByDescending(each => each.sale?.ExpectedGain))
        {
            var canTell = sheet.IsSettled(purchaser) && !inFlux.Overlaps(purchaser.Trip.Slots);
            var tooLate = !request.Fits(purchaser) || purchaser.Status == BookingStatus.CheckedIn || sheet.ItineraryOf(purchaser).IsClosed;
            if (!tooLate && canTell && sale is not null)
            {
                request.Award(sheet.StockVersion(purchaser));
                checkout.Begin(sheet, purchaser, db.Add(Quote.Of(sale, purchaser, SalesChannel.Request, now, expiresAt: now)).Entity);
                inFlux.UnionWith(purchaser.Trip.Slots);
            }
            else if (tooLate || (now >= request.DecideBy && (canTell || sheet.CampaignFor(purchaser) is null)))
            {
                Lapse(property, request, purchaser, now);
            }
        }
    }

    private static StayOffer? Sale(OfferSheet sheet, GuestRequest request, Purchaser purchaser) =>
        sheet.CampaignFor(purchaser) is { } campaign && sheet.StockVersion(purchaser) > request.TriedAtVersion
            ? sheet.Pricer(campaign).Award(sheet.ProspectOf(purchaser), sheet.Priced(purchaser.Trip.Slots), request.Class, request.Total)
            : null;

    private void Lapse(Property property, GuestRequest request, Purchaser purchaser, DateTimeOffset now)
    {
        request.Close(RequestState.Lapsed, now);
        if (purchaser.CanUpgrade)
        {
            post.Queue(MailKind.RequestLapsed, property, purchaser, Letters.RequestLapsed(property, purchaser));
        }
    }
}
