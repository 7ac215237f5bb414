using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Purchasers;

namespace Headroom.Upgrades.Quotes;

/// <param name="Reason">Why there is no offer, in words for staff.</param>
internal sealed record OffersView(IReadOnlyList<OfferView> Offers, string? Reason);

/// <param name="Total">For the whole stay. The nights add up to it exactly.</param>
/// <param name="RetailGap">What the class would cost more if booked outright.</param>
internal sealed record OfferView(
    string Quote,
    string Class,
    decimal Total,
    string Currency,
    DateTimeOffset ExpiresAt,
    decimal RetailGap,
    IReadOnlyList<NightFee> Nights,
    DateTimeOffset CreatedAt,
    Channel Channel,
    FeeReason Why)
{
    public static OfferView Of(Quote quote) => new(
        quote.Id, quote.Class, quote.Total.Amount, quote.Currency, quote.ExpiresAt, quote.RetailGap, quote.Nights, quote.CreatedAt,
        quote.Channel, quote.Why);
}

internal static class OfferEndpoints
{
    public static void MapOffers(this IEndpointRouteBuilder routes)
    {
        var booking = routes.MapProperty("Upgrades").MapGroup("/bookings/{bookingId}");
        booking.MapGet("/offers", GetAsync).WithSummary("Quote a booking's upgrades, for the desk or an app");
        booking.MapGet("/quotes", ListAsync).WithSummary("List every quote that a booking was given, each with its reasons");
    }

    private static Task<Page<OfferView>> ListAsync(
        string propertyId, string bookingId, [AsParameters] Paging paging, UpgradesDb db, CancellationToken cancellation)
    {
        var after = paging.AfterNumber();
        var quotes = db.Quotes.AsNoTracking().Where(each => each.PropertyId == propertyId && each.BookingId == bookingId && each.Number > after);
        return paging.ReadAsync(quotes.OrderBy(each => each.Number), each => each.Number, OfferView.Of, cancellation);
    }

    private static async Task<Results<Ok<OffersView>, ProblemHttpResult>> GetAsync(
        string propertyId, string bookingId, UpgradesDb db, Quoter quoter, PlatformClock clock, CancellationToken cancellation)
    {
        if (await CatchUp.ReadAsync(ReadAsync, read => read?.IsReady ?? false, cancellation) is not var (property, purchaser, sheet))
        {
            return Problems.NotFound("booking", bookingId);
        }

        var quotes = await quoter.QuoteAsync(property, purchaser, Channel.Desk, cancellation);
        return TypedResults.Ok(new OffersView([.. quotes.Select(OfferView.Of)], quotes.Count > 0 ? null : WhyNone(property, purchaser, sheet)));

        async Task<Reading?> ReadAsync()
        {
            var property = await db.Properties.AsNoTracking().SingleOrDefaultAsync(each => each.Id == propertyId, cancellation);
            var purchaser = await db.Purchasers.AsNoTracking()
                .SingleOrDefaultAsync(each => each.PropertyId == propertyId && each.BookingId == bookingId, cancellation);
            return property is null || purchaser is null
                ? null
                : new Reading(property, purchaser, await OfferSheet.LoadAsync(db, property, [purchaser], clock.Now, cancellation));
        }
    }

    private static string WhyNone(Property property, Purchaser purchaser, OfferSheet sheet) => purchaser switch
    {
        { List: PurchaserList.Closed } => "The booking is cancelled or over.",
        { List: PurchaserList.Premium } => "The booking is in the best class, or was already upgraded.",
        { Stay.Length: 0 or > StayPricer.MaxNights } => $"Only stays of 1 to {StayPricer.MaxNights} nights are upgraded.",
        _ when sheet.CampaignFor(purchaser) is null => "No running campaign covers this arrival date today.",
        _ when purchaser.EnrolmentIn(sheet.CampaignFor(purchaser)!).IsControl => "The booking is in the control group, which gets no offers.",
        _ when !sheet.IsSettled(purchaser) => "The nights of this stay have no current value yet. Try again shortly.",
        _ when !property.Details.Classes.Any(better => sheet.HasRoom(purchaser, better.Code)) => "No better class is free on every night.",
        _ => "The better rooms are worth more than any fee that could be asked for them.",
    };

    private sealed record Reading(Property Property, Purchaser Purchaser, OfferSheet Sheet)
    {
        public bool IsReady => Sheet.CampaignFor(Purchaser) is null || Sheet.IsSettled(Purchaser);
    }
}
