using Headroom.Upgrades.Mail;
using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Quotes;

namespace Headroom.Upgrades.Reports;

internal static class ActivityEndpoints
{
    private const int WeekDays = 7;

    public static void MapActivity(this IEndpointRouteBuilder routes) =>
        routes
            .MapProperty("Reports", Scope.Reports)
            .MapGet("/activity", GetAsync)
            .WithSummary("Read the funnel and the sales of some days, and what is amiss now");

    private static async Task<Results<Ok<ActivityView>, ProblemHttpResult>> GetAsync(
        string propertyId,
        [AsParameters] DateRange range,
        UpgradesDb db,
        MailSettings mail,
        PlatformClock clock,
        CancellationToken cancellation
    )
    {
        if (range.Validate() is { Count: > 0 } errors)
        {
            return Problems.Invalid(errors);
        }

        if (await db.Properties.AwaitAsync(propertyId, cancellation) is not { } property)
        {
            return Problems.NotFound("property", propertyId);
        }

        var (start, end) = range.In(property.Calendar);
        var sales = await (
            from purchase in db.Purchases
            where
                purchase.PropertyId == propertyId
                && purchase.State == PurchaseState.Confirmed
                && purchase.DecidedAt >= start
                && purchase.DecidedAt < end
            join quote in db.Quotes on purchase.QuoteId equals quote.Id
            join purchaser in db.Purchasers
                on new { purchase.PropertyId, purchase.BookingId } equals new { purchaser.PropertyId, purchaser.BookingId }
            where purchaser.Upgraded
            select new
            {
                quote.Channel,
                purchase.Total,
                quote.Why,
            }
        ).ToListAsync(cancellation);
        return TypedResults.Ok(
            new ActivityView(
                await FunnelAsync(propertyId, start, end, db, cancellation),
                [
                    .. sales
                        .GroupBy(sale => sale.Channel)
                        .OrderBy(each => each.Key)
                        .Select(each => new ChannelSales(each.Key, each.Count(), each.Sum(sale => sale.Total))),
                ],
                property.Money((decimal)-sales.Sum(sale => sale.Why.UpgradeValue)).Amount,
                await HealthAsync(property, mail, clock.Now, db, cancellation)
            )
        );
    }

    private static async Task<Funnel> FunnelAsync(
        string propertyId,
        DateTimeOffset start,
        DateTimeOffset end,
        UpgradesDb db,
        CancellationToken cancellation
    )
    {
        var links = db.Links.Where(link => link.PropertyId == propertyId);
        var sent = links.Where(link => link.CreatedAt >= start && link.CreatedAt < end);
        var mailed = db.Purchasers.Where(each =>
            each.PropertyId == propertyId && sent.Any(link => link.BookingId == each.BookingId && !link.ViaAgency)
        );
        var opened = mailed.Where(each => links.Any(link => link.BookingId == each.BookingId && link.OpenedAt != null));
        var quotes = db.Quotes.Where(quote => quote.PropertyId == propertyId && quote.Seen && quote.Channel != SalesChannel.Desk);
        var bought = quotes.Where(quote =>
            db.Purchases.Any(purchase => purchase.QuoteId == quote.Id && purchase.State == PurchaseState.Confirmed)
        );
        return new Funnel(
            await mailed.CountAsync(cancellation),
            await opened.CountAsync(cancellation),
            await opened.CountAsync(each => quotes.Any(quote => quote.BookingId == each.BookingId), cancellation),
            await opened.CountAsync(each => bought.Any(quote => quote.BookingId == each.BookingId), cancellation),
            await sent.Where(link => link.ViaAgency).Select(link => link.BookingId).Distinct().CountAsync(cancellation)
        );
    }

    private static async Task<OfferHealth> HealthAsync(
        Property property,
        MailSettings mail,
        DateTimeOffset now,
        UpgradesDb db,
        CancellationToken cancellation
    )
    {
        var (week, weekAgo) = (
            new Stay(property.Calendar.DateAt(now), property.Calendar.DateAt(now).AddDays(WeekDays)),
            now.AddDays(-WeekDays)
        );
        var slots = await db.SlotsAsync(property, new DateRange(week.Arrival, week.Departure.AddDays(-1)), null, cancellation);
        var sheet = await OfferSheet.LoadAsync(db, property, slots, now, cancellation);
        var mails = db.Mails.Where(each => each.PropertyId == property.Id);
        var arrivals = db.Purchasers.Where(each =>
            each.PropertyId == property.Id
            && each.List != PurchaserList.Closed
            && each.Arrival >= week.Arrival
            && each.Arrival < week.Departure
        );
        return new OfferHealth(
            MailIsKept: mail.Server is null,
            await mails.CountAsync(each => each.DueAt != null && each.Failures > 0, cancellation),
            await mails.CountAsync(each => each.State == MailState.Failed && each.QueuedAt > weekAgo, cancellation),
            slots.Count(slot => sheet.CampaignOn(slot.Date) is not null && sheet.Priced(slot) is [var night] && !night.Value.Covers(now)),
            await arrivals.CountAsync(each => string.IsNullOrEmpty(each.Guest.Email), cancellation),
            await arrivals.CountAsync(cancellation),
            now > property.Feed?.TrustedUntil ? property.Feed!.HeardAt : null,
            now < property.Feed?.TrustedFrom ? property.Feed!.TrustedFrom : null
        );
    }
}
