using System.Diagnostics.Metrics;
using Headroom.Upgrades.Purchasers;

namespace Headroom.Upgrades.Quotes;

/// <summary>Prices at the click. Asking again gives the same quotes until they expire, so reloading cannot fish for a better fee.</summary>
internal sealed class Quoter(UpgradesDb db)
{
    private static readonly Counter<long> Made = Telemetry.Meter.CreateCounter<long>("headroom.quotes", description: "Quotes made.");

    public async Task<IReadOnlyList<Quote>> QuoteAsync(
        OfferSheet sheet,
        Purchaser purchaser,
        SalesChannel channel,
        CancellationToken cancellation
    )
    {
        if (sheet.IsPaused || sheet.CampaignFor(purchaser) is not { } campaign)
        {
            return [];
        }

        // A link that is off only gets the quotes it was already promised.
        var kept = await KeptAsync(sheet, purchaser, cancellation);
        if (kept.Count > 0 || (channel == SalesChannel.Link && purchaser.List != PurchaserList.Linked))
        {
            return kept;
        }

        var expiresAt = sheet.ItineraryOf(purchaser).AtLatestByClose(sheet.Now.AddMinutes(campaign.QuoteMinutes));
        var quotes = sheet.Offers(purchaser).Select(offer => Quote.Of(offer, purchaser, channel, sheet.Now, expiresAt)).ToList();
        db.AddRange(quotes);
        await db.SaveChangesAsync(cancellation);
        Made.Add(quotes.Count, Telemetry.Tag("channel", Json.Name(channel)));
        return quotes;
    }

    /// <summary>A person has seen the booking's current quotes, so letting them pass will count as a refusal.</summary>
    public Task NoteSeenAsync(Purchaser purchaser, DateOnly today, DateTimeOffset now, CancellationToken cancellation) =>
        db.Database.ExecuteSqlAsync(
            $"""
            WITH seen AS (
                UPDATE upgrades.quotes SET seen = true
                WHERE property_id = {purchaser.PropertyId} AND booking_id = {purchaser.BookingId} AND NOT seen AND expires_at > {now}
                RETURNING fee_share)
            UPDATE upgrades.purchasers SET first_asked_on = {today}, first_asked_share = (SELECT min(fee_share) FROM seen)
            WHERE property_id = {purchaser.PropertyId} AND booking_id = {purchaser.BookingId} AND first_asked_on IS NULL
                AND EXISTS (SELECT FROM seen)
            """,
            cancellation
        );

    private async Task<List<Quote>> KeptAsync(OfferSheet sheet, Purchaser purchaser, CancellationToken cancellation)
    {
        var unexpired = await db
            .Quotes.AsNoTracking()
            .Where(quote =>
                quote.PropertyId == purchaser.PropertyId && quote.BookingId == purchaser.BookingId && quote.ExpiresAt > sheet.Now
            )
            .Where(quote => !db.Purchases.Any(purchase => purchase.QuoteId == quote.Id && purchase.State != PurchaseState.Pending))
            .OrderBy(quote => quote.CreatedAt)
            .ThenBy(quote => quote.RetailGap)
            .ThenBy(quote => quote.Id)
            .ToListAsync(cancellation);
        return
        [
            .. unexpired.Where(quote => quote.Fits(purchaser) && sheet.HasRoom(purchaser, quote.Class)).DistinctBy(quote => quote.Class),
        ];
    }
}
