using System.Diagnostics.Metrics;
using Headroom.Upgrades.Mail;
using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Purchasers;
using Headroom.Upgrades.Requests;
using Headroom.Upgrades.Wording;

namespace Headroom.Upgrades.Purchases;

internal sealed class PurchaseOutcomes(UpgradesDb db, PostRoom post, PlatformClock clock)
    : IHandler<UpgradeConfirmed>,
        IHandler<UpgradeRefused>
{
    private static readonly Counter<long> Decided = Telemetry.Meter.CreateCounter<long>(
        "headroom.purchases",
        description: "Purchases decided, by outcome."
    );

    public async Task HandleAsync(UpgradeConfirmed message, CancellationToken cancellation)
    {
        if (!await DecideAsync(message.UpgradeId, PurchaseState.Confirmed, null, cancellation))
        {
            return;
        }

        var property = await db.Properties.AsNoTracking().SingleAsync(each => each.Id == message.PropertyId, cancellation);
        var purchaser = await db.Purchasers.SingleAsync(
            each => each.PropertyId == property.Id && each.BookingId == message.BookingId,
            cancellation
        );
        purchaser.Follow(message);
        post.Queue(MailKind.Receipt, property, purchaser, Receipt(property, purchaser, message));

        var dates = message.Nights.Select(night => night.Date).ToList();
        await db
            .Nights.Where(night =>
                night.PropertyId == property.Id && dates.Contains(night.Date) && night.SoldVersion < message.InventoryVersion
            )
            .ExecuteUpdateAsync(set => set.SetProperty(night => night.SoldVersion, message.InventoryVersion), cancellation);
    }

    public Task HandleAsync(UpgradeRefused message, CancellationToken cancellation) =>
        DecideAsync(message.UpgradeId, PurchaseState.Refused, message.Reason, cancellation);

    private static Letter Receipt(Property property, Purchaser purchaser, UpgradeConfirmed upgrade)
    {
        var voice = Voice.For(purchaser.Guest.Language);
        var (says, room) = (voice.Says, property.RoomOf(upgrade.Class, voice.Language));
        return new Letter(voice, says.ReceiptSubject(property.Details.Name), says.ConfirmedTitle, $"{says.AddedToBill} {says.SeeYouSoon}")
        {
            Photo = room.Photo,
            Facts =
            [
                [says.BookingLabel, purchaser.BookingId],
                [says.RoomLabel, room.Name],
                [says.StayLabel, voice.Of(new Stay(upgrade.Nights[0].Date, upgrade.Nights[^1].Date.AddDays(1)))],
                [says.TotalLabel, voice.Of(property.Money(upgrade.Nights.Sum(night => night.Amount)))],
            ],
        };
    }

    /// <returns>False if it was decided before.</returns>
    private async Task<bool> DecideAsync(Guid upgradeId, PurchaseState outcome, RefusalReason? reason, CancellationToken cancellation)
    {
        var purchase = await db.Purchases.SingleAsync(each => each.Id == upgradeId, cancellation);
        if (purchase.State != PurchaseState.Pending)
        {
            return false;
        }

        (purchase.State, purchase.Reason, purchase.DecidedAt) = (outcome, reason, clock.Now);
        (await db.Requests.UndecidedAsync(purchase.PropertyId, purchase.BookingId, cancellation))?.Follow(purchase, clock.Now);
        await db.SweepSoonAsync(purchase.PropertyId, cancellation);
        Decided.Add(1, Telemetry.Tag("outcome", Json.Name(outcome)));
        return true;
    }
}
