using Headroom.Upgrades.Purchasers;
using Headroom.Upgrades.Quotes;

namespace Headroom.Upgrades.Purchases;

internal enum QuoteFault
{
    Unknown,
    Expired,
    Withdrawn,
    AnotherPending,
}

/// <summary>Turns an accepted quote into a purchase. Whether the room is still free is for Demand to say.</summary>
internal sealed class Checkout(UpgradesDb db, PlatformClock clock)
{
    /// <returns>The purchase, or why there is none. A quote that was used before gives its first purchase again.</returns>
    public async Task<(Purchase? Purchase, QuoteFault? Fault)> BuyAsync(
        string propertyId,
        string bookingId,
        string quoteId,
        CancellationToken cancellation
    )
    {
        await using var transaction = await db.LockAsync(propertyId, cancellation);
        var quote = quoteId.Any(char.IsControl) ? null : await db.Quotes.FindAsync([quoteId], cancellation);
        if (quote is null || quote.PropertyId != propertyId || quote.BookingId != bookingId)
        {
            return (null, QuoteFault.Unknown);
        }

        var earlier = await db
            .Purchases.Where(each => each.PropertyId == propertyId && each.BookingId == bookingId)
            .ToListAsync(cancellation);
        if (earlier.Find(each => each.QuoteId == quoteId) is { } same)
        {
            return (same, null);
        }

        var purchaser = await db.Purchasers.SingleAsync(each => each.PropertyId == propertyId && each.BookingId == bookingId, cancellation);
        var sheet = await OfferSheet.LoadAsync(db, purchaser, clock.Now, cancellation);
        var fault =
            sheet.Now >= quote.ExpiresAt ? QuoteFault.Expired
            : earlier.Exists(each => each.State == PurchaseState.Pending) ? QuoteFault.AnotherPending
            : quote.Fits(purchaser) && !sheet.IsPaused && sheet.CampaignFor(purchaser) is not null ? (QuoteFault?)null
            : QuoteFault.Withdrawn;
        if (fault is not null)
        {
            return (null, fault);
        }

        var purchase = Begin(sheet, purchaser, quote);
        await db.CommitAsync(cancellation);
        return (purchase, null);
    }

    /// <summary>The caller holds the property's lock, has checked the quote, and commits.</summary>
    public Purchase Begin(OfferSheet sheet, Purchaser purchaser, Quote quote)
    {
        // A quick buyer may be ahead of the sweep that enrols bookings, and must not be missing from the results.
        var campaign = sheet.CampaignFor(purchaser)!;
        (purchaser.Enrolment, purchaser.SendBy) = (purchaser.EnrolmentIn(campaign), campaign.SendBy);
        var purchase = db.Add(
            new Purchase
            {
                PropertyId = quote.PropertyId,
                BookingId = quote.BookingId,
                QuoteId = quote.Id,
                Class = quote.Class,
                Total = quote.Total.Amount,
                Currency = quote.Currency,
                RequestedAt = sheet.Now,
            }
        ).Entity;
        db.Publish(
            new UpgradeRequested(
                quote.PropertyId,
                purchase.Id,
                quote.BookingId,
                quote.FromClass,
                quote.Class,
                quote.Currency,
                quote.Nights,
                quote.Units,
                campaign.NoShow
            )
        );
        return purchase;
    }
}
