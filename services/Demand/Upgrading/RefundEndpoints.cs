using Headroom.Demand.Bookings;
using Headroom.Demand.Inventory;
using Headroom.Demand.Properties;

namespace Headroom.Demand.Upgrading;

internal static class RefundEndpoints
{
    private const int MaxRefunds = 100;

    public static void MapRefunds(this IEndpointRouteBuilder routes) =>
        routes
            .MapProperty("Ledger", Scope.Accounts)
            .MapPut("/upgrades/{upgradeId:guid}/refunds/{refundId}", RefundAsync)
            .Audited("Refunded an upgrade")
            .WithSummary("Give back part or all of a fee; the guest keeps the upgrade");

    private static Task<Results<Ok<RefundView>, ProblemHttpResult>> RefundAsync(
        string propertyId,
        Guid upgradeId,
        string refundId,
        Refund refund,
        DemandDb db,
        UpgradeKeeper keeper,
        CancellationToken cancellation
    ) =>
        db.ChangeAsync<Ok<RefundView>>(
            propertyId,
            async property =>
            {
                if (
                    await db.UpgradeDecisions.FindAsync([upgradeId], cancellation) is not { Bill: { } bill } sale
                    || sale.PropertyId != propertyId
                )
                {
                    return Problems.NotFound("paid upgrade", upgradeId);
                }

                var currency = Currency.Of(bill.Currency);
                if (Validate(refund, refundId, currency) is { Count: > 0 } errors)
                {
                    return Problems.Invalid(errors);
                }

                if (Find(bill, refundId) is { } earlier)
                {
                    return earlier.Amount == (refund.Amount ?? earlier.Amount)
                        ? TypedResults.Ok(earlier)
                        : Problems.Conflict(
                            $"id: was used for a refund of {new Money(earlier.Amount, currency)}. Give a further one a new id."
                        );
                }

                if (bill.Total() == 0 || refund.Amount > bill.Total())
                {
                    return Problems.Conflict($"amount: only {new Money(bill.Total(), currency)} of the fee is left to refund.");
                }

                if (bill.Versions.Count(version => version.RefundId is not null) >= MaxRefunds)
                {
                    return Problems.Conflict($"An upgrade takes at most {MaxRefunds} refunds by hand.");
                }

                var booking = (await db.Bookings.FindAsync([propertyId, sale.BookingId], cancellation))!;
                var stock = await StockSheet.OpenAsync(db, property, booking.Trip.Slots, cancellation);
                await keeper.RefundAsync(
                    booking,
                    stock,
                    new Money(refund.Amount ?? bill.Total(), currency),
                    refundId,
                    refund.Reason,
                    cancellation
                );
                db.Announce(property, [booking]);
                return TypedResults.Ok(Find(sale.Bill, refundId)!);
            },
            cancellation
        );

    private static FieldErrors Validate(Refund refund, string id, Currency currency)
    {
        var errors = new FieldErrors();
        errors.Require(Identifier.IsValid(id), "id", Identifier.Rule);
        errors.RequireWords(refund.Reason, 200, "reason");
        errors.Require(refund.Amount is null or > 0, "amount", "must be above zero. Leave it out to refund all that is left.");
        errors.RequirePayable(refund.Amount, currency, "amount");
        return errors;
    }

    private static RefundView? Find(Bill bill, string refundId) =>
        bill
            .Versions.Zip(bill.Versions.Skip(1))
            .Where(change => change.Second.RefundId == refundId)
            .Select(change => new RefundView(
                refundId,
                change.First.Owed.Sum(night => night.Amount) - change.Second.Owed.Sum(night => night.Amount),
                change.Second.Note!,
                bill.Total(),
                bill.Currency
            ))
            .FirstOrDefault();
}
