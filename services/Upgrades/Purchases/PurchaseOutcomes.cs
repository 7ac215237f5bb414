using System.Diagnostics.Metrics;
using Headroom.Upgrades.Properties;

namespace Headroom.Upgrades.Purchases;

internal sealed class PurchaseOutcomes(UpgradesDb db) : IHandler<UpgradeConfirmed>, IHandler<UpgradeRefused>
{
    private static readonly Counter<long> Decided =
        Telemetry.Meter.CreateCounter<long>("headroom.purchases", description: "Purchases decided, by outcome.");

    public async Task HandleAsync(UpgradeConfirmed message, CancellationToken cancellation)
    {
        await DecideAsync(message.UpgradeId, PurchaseState.Confirmed, null, cancellation);
        (await db.Purchasers.SingleAsync(
            each => each.PropertyId == message.PropertyId && each.BookingId == message.BookingId, cancellation)).Follow(message);
        await db.SweepSoonAsync(message.PropertyId, cancellation);
    }

    public Task HandleAsync(UpgradeRefused message, CancellationToken cancellation) =>
        DecideAsync(message.UpgradeId, PurchaseState.Refused, message.Reason, cancellation);

    private async Task DecideAsync(Guid upgradeId, PurchaseState outcome, RefusalReason? reason, CancellationToken cancellation)
    {
        var purchase = await db.Purchases.SingleAsync(each => each.Id == upgradeId, cancellation);
        if (purchase.State == PurchaseState.Pending)
        {
            (purchase.State, purchase.Reason) = (outcome, reason);
            Decided.Add(1, Telemetry.Tag("outcome", Json.Name(outcome)));
        }
    }
}
