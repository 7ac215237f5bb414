using System.Diagnostics.Metrics;
using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Purchasers;
using Headroom.Upgrades.Purchases;

namespace Headroom.Upgrades.Quotes;

/// <summary>Prices at the click. Asking again gives the same quotes until they expire, so reloading cannot fish for a better fee.</summary>
internal sealed class Quoter(UpgradesDb db, PlatformClock clock)
{
    private static readonly Counter<long> Made = Telemetry.Meter.CreateCounter<long>("headroom.quotes", description: "Quotes made.");

    public async Task<IReadOnlyList<Quote>> QuoteAsync(
        Property property, Purchaser purchaser, Channel channel, CancellationToken cancellation)
    {
        var now = clock.Now;
        var sheet = await OfferSheet.LoadAsync(db, property, [purchaser], now, cancellation);
        if (sheet.CampaignFor(purchaser) is not { } campaign)
        {
            return [];
        }

        var unexpired = await db.Quotes.AsNoTracking()
            .Where(quote => quote.PropertyId == property.Id && quote.BookingId == purchaser.BookingId && quote.ExpiresAt > now)
            .Where(quote => !db.Purchases.Any(purchase => purchase.QuoteId == quote.Id && purchase.State != PurchaseState.Pending))
            .OrderBy(quote => quote.CreatedAt).ThenBy(quote => quote.RetailGap).ThenBy(quote => quote.Id)
            .ToListAsync(cancellation);
        var kept = unexpired.Where(quote => quote.Fits(purchaser) && sheet.HasRoom(purchaser, quote.Class)).DistinctBy(quote => quote.Class)
            .ToList();

        // A link that is off only gets the quotes it was already promised.
        if (kept.Count > 0 || (channel == Channel.Link && purchaser.List != PurchaserList.Linked))
        {
            return kept;
        }

        var quotes = sheet.Offers(purchaser).Select(offer => new Quote
        {
            PropertyId = property.Id,
            BookingId = purchaser.BookingId,
            FromClass = purchaser.Class,
            Class = offer.Class,
            Currency = offer.Total.Currency.Code,
            Nights = offer.Nights,
            RetailGap = offer.RetailGap.Amount,
            FeeShare = (double)(offer.Total.Amount / offer.RetailGap.Amount),
            Why = offer.Why,
            Channel = channel,
            CreatedAt = now,
            ExpiresAt = now.AddMinutes(campaign.QuoteMinutes),
        }).ToList();
        db.AddRange(quotes);
        await db.SaveChangesAsync(cancellation);
        Made.Add(quotes.Count);
        if (quotes.Count > 0 && purchaser.FirstAskedOn is null)
        {
            await NoteFirstAskAsync(purchaser, sheet.Today, quotes.Min(quote => quote.FeeShare), cancellation);
        }

        return quotes;
    }

    private Task<int> NoteFirstAskAsync(Purchaser purchaser, DateOnly today, double share, CancellationToken cancellation) => db.Purchasers
        .Where(each => each.PropertyId == purchaser.PropertyId && each.BookingId == purchaser.BookingId && each.FirstAskedOn == null)
        .ExecuteUpdateAsync(
            set => set.SetProperty(each => each.FirstAskedOn, today).SetProperty(each => each.FirstAskedShare, share), cancellation);
}
