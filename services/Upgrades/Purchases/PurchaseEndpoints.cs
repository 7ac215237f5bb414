namespace Headroom.Upgrades.Purchases;

internal sealed record PurchaseRequest(string Quote);

/// <param name="Detail">The reason for a refusal, in words.</param>
internal sealed record PurchaseView(
    Guid Id,
    string BookingId,
    PurchaseState State,
    string Class,
    decimal Total,
    string Currency,
    RefusalReason? Reason,
    string? Detail)
{
    public static PurchaseView Of(Purchase purchase) => new(
        purchase.Id, purchase.BookingId, purchase.State, purchase.Class, purchase.Total, purchase.Currency, purchase.Reason,
        purchase.Reason switch
        {
            RefusalReason.SoldOut => "The last room of this class was taken first. Nothing is charged.",
            RefusalReason.BookingChanged => "The booking changed after the quote was made. Nothing is charged.",
            _ => null,
        });
}

internal static class PurchaseEndpoints
{
    public static void MapPurchases(this IEndpointRouteBuilder routes)
    {
        var upgrades = routes.MapProperty("Upgrades").MapGroup("/bookings/{bookingId}/upgrades");
        upgrades.MapPost("", BuyAsync).WithSummary("Accept a quote; follow the reply's Location for the decision");
        upgrades.MapGet("/{upgradeId:guid}", GetAsync).WithSummary("Read the state of an upgrade");
    }

    private static async Task<Results<Accepted<PurchaseView>, ProblemHttpResult>> BuyAsync(
        string propertyId, string bookingId, PurchaseRequest request, Checkout checkout, CancellationToken cancellation) =>
        await checkout.BuyAsync(propertyId, bookingId, request.Quote, cancellation) switch
        {
            ({ } purchase, _) => TypedResults.Accepted(
                $"/v1/properties/{propertyId}/bookings/{bookingId}/upgrades/{purchase.Id}", PurchaseView.Of(purchase)),
            (_, QuoteFault.Unknown) => Problems.Invalid("quote", "was not made for this booking."),
            (_, QuoteFault.Expired) => Problems.Conflict("quote: has expired. Ask for the offers again."),
            (_, QuoteFault.AnotherPending) => Problems.Conflict("quote: another upgrade of this booking is being decided."),
            _ => Problems.Conflict("quote: no longer stands, because the booking changed, was upgraded, or its campaign stopped."),
        };

    private static async Task<Results<Ok<PurchaseView>, ProblemHttpResult>> GetAsync(
        string propertyId, string bookingId, Guid upgradeId, UpgradesDb db, CancellationToken cancellation) =>
        await db.Purchases.FindAsync([upgradeId], cancellation) is { } purchase && purchase.PropertyId == propertyId
            && purchase.BookingId == bookingId
            ? TypedResults.Ok(PurchaseView.Of(purchase))
            : Problems.NotFound("upgrade", upgradeId);
}
