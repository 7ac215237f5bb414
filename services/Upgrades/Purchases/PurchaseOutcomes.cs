using System.Diagnostics.Metrics;
using Headroom.Upgrades.Mail;
using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Purchasers;
using Headroom.Upgrades.Quotes;
using Headroom.Upgrades.Requests;

namespace Headroom.Upgrades.Purchases;

internal sealed class PurchaseOutcomes(UpgradesDb db, PostRoom post, PlatformClock clock)
    : IHandler<UpgradeConfirmed>,
        IHandler<UpgradeRefused>
{
    private static readonly Counter<long> Decided = Telemetry.Meter.CreateCounter<long>(
        "headroom.purchases",
        description: "Purchases confirmed, or refused by their reason."
    );

    public async Task HandleAsync(UpgradeConfirmed message, CancellationToken cancellation)
    {
        var purchase = await db.Purchases.SingleAsync(each => each.Id == message.UpgradeId, cancellation);
        if (purchase.State != PurchaseState.Pending)
        {
            return;
        }

        var (purchaser, sheet) = await DecideAsync(purchase, PurchaseState.Confirmed, null, cancellation);
        purchaser.Follow(message);
        post.Queue(
            MailKind.Receipt,
            sheet.Property,
            purchaser,
            Letters.Receipt(sheet.Property, purchaser, sheet.ItineraryOf(purchaser), purchase)
        );
        foreach (var night in await db.Nights.TrackAsync(message.PropertyId, message.Bill.Owed(), cancellation))
        {
            night.SoldVersion = Math.Max(night.SoldVersion, message.InventoryVersion);
        }
    }

    /// <summary>A rejection comes after the confirmation, but may overtake it. A free upgrade has no purchase.</summary>
    public async Task HandleAsync(UpgradeRefused message, CancellationToken cancellation)
    {
        var isRejection = message.Reason is RefusalReason.Rejected or RefusalReason.Undone;
        if (
            await db.Purchases.FindAsync([message.UpgradeId], cancellation) is not { } purchase
            || !(purchase.State == PurchaseState.Pending || (purchase.State == PurchaseState.Confirmed && isRejection))
        )
        {
            return;
        }

        var (purchaser, sheet) = await DecideAsync(purchase, PurchaseState.Refused, message.Reason, cancellation);
        if (isRejection)
        {
            // A guest is not invited to buy again what the back office would not give them.
            purchaser.LinkRule = message.Reason == RefusalReason.Rejected ? LinkRule.Revoked : purchaser.LinkRule;
            post.Queue(MailKind.UpgradeRejected, sheet.Property, purchaser, Letters.Rejection(sheet.Property, purchaser));
        }
    }

    private async Task<(Purchaser, OfferSheet)> DecideAsync(
        Purchase purchase,
        PurchaseState outcome,
        RefusalReason? reason,
        CancellationToken cancellation
    )
    {
        (purchase.State, purchase.Reason, purchase.DecidedAt) = (outcome, reason, clock.Now);
        (await db.Requests.UndecidedAsync(purchase.PropertyId, purchase.BookingId, cancellation))?.Follow(purchase, clock.Now);
        await db.SweepSoonAsync(purchase.PropertyId, cancellation);
        Decided.Add(1, Telemetry.Tag("outcome", Json.Name((Enum?)reason ?? outcome)));
        var purchaser = await db.Purchasers.SingleAsync(
            each => each.PropertyId == purchase.PropertyId && each.BookingId == purchase.BookingId,
            cancellation
        );
        return (purchaser, await OfferSheet.LoadAsync(db, purchaser, clock.Now, cancellation));
    }
}
