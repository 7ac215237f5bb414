using Headroom.Upgrades.Quotes;

namespace Headroom.Upgrades.Purchases;

internal enum QuoteFault
{
    Unknown,
    Expired,
    Withdrawn,
    AnotherPending,
}

/// <summary>Turns an accepted quote into a request. Whether the room is still free is for Demand to say.</summary>
internal sealed class Checkout(UpgradesDb db, PlatformClock clock)
{
    /// <returns>The purchase, or why there is none. A quote that was used before gives its first purchase again, and buys nothing
    /// more.</returns>
    public async Task<(Purchase? Purchase, QuoteFault? Fault)> BuyAsync(
        string propertyId, string bookingId, string quoteId, CancellationToken cancellation)
    {
        await using var transaction = await db.LockAsync(propertyId, cancellation);
        var quote = quoteId.Any(char.IsControl) ? null : await db.Quotes.FindAsync([quoteId], cancellation);
        if (quote is null || quote.PropertyId != propertyId || quote.BookingId != bookingId)
        {
            return (null, QuoteFault.Unknown);
        }

        var earlier = await db.Purchases.Where(each => each.PropertyId == propertyId && each.BookingId == bookingId)
            .ToListAsync(cancellation);
        if (earlier.Find(each => each.QuoteId == quoteId) is { } same)
        {
            return (same, null);
        }

        var now = clock.Now;
        var fault = now >= quote.ExpiresAt ? QuoteFault.Expired
            : earlier.Exists(each => each.State == PurchaseState.Pending) ? QuoteFault.AnotherPending
            : await StillStandsAsync(quote, now, cancellation) ? (QuoteFault?)null
            : QuoteFault.Withdrawn;
        if (fault is not null)
        {
            return (null, fault);
        }

        var purchase = db.Add(new Purchase
        {
            PropertyId = propertyId,
            BookingId = bookingId,
            QuoteId = quoteId,
            Class = quote.Class,
            Total = quote.Total.Amount,
            Currency = quote.Currency,
            RequestedAt = now,
        }).Entity;
        db.Publish(new UpgradeRequested(propertyId, purchase.Id, bookingId, quote.FromClass, quote.Class, quote.Currency, quote.Nights));
        await db.CommitAsync(cancellation);
        return (purchase, null);
    }

    private async Task<bool> StillStandsAsync(Quote quote, DateTimeOffset now, CancellationToken cancellation)
    {
        var property = await db.Properties.AsNoTracking().SingleAsync(each => each.Id == quote.PropertyId, cancellation);
        var purchaser = await db.Purchasers.SingleAsync(each => each.PropertyId == property.Id && each.BookingId == quote.BookingId, cancellation);
        if (!quote.Fits(purchaser) || (await OfferSheet.LoadAsync(db, property, [], now, cancellation)).CampaignFor(purchaser) is not { } campaign)
        {
            return false;
        }

        // A quick buyer may be ahead of the sweep that enrols bookings, and must not be missing from the results.
        purchaser.Enrolment ??= purchaser.EnrolmentIn(campaign);
        return true;
    }
}
