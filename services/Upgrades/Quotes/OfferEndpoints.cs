using Headroom.Upgrades.Properties;

namespace Headroom.Upgrades.Quotes;

internal static class OfferEndpoints
{
    public static void MapOffers(this IEndpointRouteBuilder routes)
    {
        var sell = routes.MapProperty("Upgrades", Scope.Sell);
        sell.MapGet("/bookings/{bookingId}/offers", GetAsync).WithSummary("Quote a booking's upgrades, for the desk or an app");
        sell.MapGet("/arrivals", GetArrivalsAsync).WithSummary("List today's arrivals with what they would be asked, without quoting them");
        routes
            .MapProperty("Upgrades", Scope.Sell, Scope.Reports)
            .MapGet("/bookings/{bookingId}/quotes", ListAsync)
            .AddEndpointFilter<KnownProperty<UpgradesDb, Property>>()
            .WithSummary("List every quote that a booking was given, each with its reasons");
    }

    private static Task<Page<OfferView>> ListAsync(
        string propertyId,
        string bookingId,
        [AsParameters] Paging paging,
        UpgradesDb db,
        CancellationToken cancellation
    )
    {
        var after = paging.AfterNumber();
        var quotes = db
            .Quotes.AsNoTracking()
            .Where(each => each.PropertyId == propertyId && each.BookingId == bookingId && each.Number > after);
        return paging.ReadAsync(quotes.OrderBy(each => each.Number), each => each.Number, each => each.ToView(), cancellation);
    }

    private static async Task<Results<Ok<OffersView>, ProblemHttpResult>> GetAsync(
        string propertyId,
        string bookingId,
        FreshSheets sheets,
        Quoter quoter,
        CancellationToken cancellation
    )
    {
        if (await sheets.ReadAsync(propertyId, bookingId, cancellation) is not var (purchaser, sheet))
        {
            return Problems.NotFound("booking", bookingId);
        }

        var quotes = await quoter.QuoteAsync(sheet, purchaser, SalesChannel.Desk, cancellation);
        await quoter.NoteSeenAsync(purchaser, sheet.TodayFor(purchaser), sheet.Now, cancellation);
        var options = sheet
            .RequestOptions(purchaser)
            .Select(option => new RequestOptionView(
                option.Class,
                option.RetailGap.Amount,
                option.StandbyFee?.Amount,
                option.LeastBid?.Amount
            ));
        return TypedResults.Ok(
            new OffersView([.. quotes.Select(quote => quote.ToView())], quotes.Count > 0 ? null : sheet.WhyNoOffer(purchaser), [.. options])
        );
    }

    private static async Task<Results<Ok<ArrivalsView>, ProblemHttpResult>> GetArrivalsAsync(
        string propertyId,
        UpgradesDb db,
        PlatformClock clock,
        CancellationToken cancellation
    )
    {
        if (await db.Properties.AwaitAsync(propertyId, cancellation) is not { } property)
        {
            return Problems.NotFound("property", propertyId);
        }

        var today = property.Calendar.DateAt(clock.Now);
        var arrivals = await db
            .Purchasers.AsNoTracking()
            .Where(each => each.PropertyId == propertyId && each.List != PurchaserList.Closed && each.Arrival == today)
            .OrderBy(each => each.Guest.Name)
            .ThenBy(each => each.BookingId)
            .ToListAsync(cancellation);
        var sheet = await OfferSheet.LoadAsync(db, property, arrivals, clock.Now, cancellation);
        return TypedResults.Ok(
            new ArrivalsView(
                today,
                [
                    .. from purchaser in arrivals
                    let offers = sheet.Offers(purchaser).Select(offer => new ClassTotal(offer.Class, offer.Total.Amount)).ToList()
                    select new ArrivalView(purchaser.ToView(), offers, offers.Count > 0 ? null : sheet.WhyNoOffer(purchaser)),
                ]
            )
        );
    }
}
