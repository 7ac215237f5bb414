namespace Headroom.Upgrades.Purchases;

internal static class PurchaseEndpoints
{
    public static void MapPurchases(this IEndpointRouteBuilder routes)
    {
        var upgrades = routes.MapProperty("Upgrades", Scope.Sell).MapGroup("/bookings/{bookingId}/upgrades");
        upgrades
            .MapPost("", BuyAsync)
            .Audited("Sold an upgrade")
            .WithSummary("Accept a quote; follow the reply's Location for the decision");
        upgrades.MapGet("/{upgradeId:guid}", GetAsync).WithSummary("Read the state of an upgrade, waiting briefly while it is pending");
    }

    private static async Task<Results<Accepted<PurchaseView>, ProblemHttpResult>> BuyAsync(
        string propertyId,
        string bookingId,
        PurchaseRequest request,
        Checkout checkout,
        CancellationToken cancellation
    ) =>
        await checkout.BuyAsync(propertyId, bookingId, request.Quote, cancellation) switch
        {
            ({ } purchase, _) => TypedResults.Accepted(
                $"/v1/properties/{propertyId}/bookings/{bookingId}/upgrades/{purchase.Id}",
                purchase.ToView()
            ),
            (_, QuoteFault.Unknown) => Problems.Invalid("quote", "was not made for this booking."),
            (_, QuoteFault.Expired) => Problems.Conflict("quote: has expired. Ask for the offers again."),
            (_, QuoteFault.AnotherPending) => Problems.Conflict("quote: another upgrade of this booking is being decided."),
            _ => Problems.Conflict("quote: no longer stands, because the booking changed or was upgraded, or offers have stopped."),
        };

    private static async Task<Results<Ok<PurchaseView>, ProblemHttpResult>> GetAsync(
        string propertyId,
        string bookingId,
        Guid upgradeId,
        UpgradesDb db,
        CancellationToken cancellation
    ) =>
        await CatchUp.ReadAsync(
            () =>
                db
                    .Purchases.AsNoTracking()
                    .SingleOrDefaultAsync(
                        each => each.Id == upgradeId && each.PropertyId == propertyId && each.BookingId == bookingId,
                        cancellation
                    ),
            read => read?.State != PurchaseState.Pending,
            cancellation
        )
            is { } purchase
            ? TypedResults.Ok(purchase.ToView())
            : Problems.NotFound("upgrade", upgradeId);
}
