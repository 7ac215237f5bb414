using System.Diagnostics.Metrics;

namespace Headroom.Settlement.Ledger;

/// <summary>Posts whatever the ledger lacks of an upgrade, so that messages may come twice and in any order.</summary>
internal sealed class Bookkeeper(SettlementDb db, PlatformClock clock) : IHandler<UpgradeConfirmed>, IHandler<UpgradeReduced>
{
    private static readonly Counter<long> Posted = Telemetry.Meter.CreateCounter<long>(
        "headroom.ledger.entries",
        description: "Charges and refunds posted."
    );

    public Task HandleAsync(UpgradeConfirmed message, CancellationToken cancellation) =>
        HandleAsync(
            new UpgradeReduced(message.PropertyId, message.UpgradeId, message.BookingId, message.Currency, message.Nights, message.Nights),
            cancellation
        );

    public async Task HandleAsync(UpgradeReduced message, CancellationToken cancellation)
    {
        var entries = await db.Entries.AsNoTracking().Where(entry => entry.UpgradeId == message.UpgradeId).ToListAsync(cancellation);
        if (entries.Count == 0)
        {
            Post(message, EntryKind.Charge, message.Sold);
        }

        // Each night is refunded down to what is still owed, so an older message finds nothing left to do.
        var refunded = entries
            .Where(entry => entry.Kind == EntryKind.Refund)
            .SelectMany(entry => entry.Postings)
            .Where(posting => posting.Account == Account.GuestReceivable)
            .ToLookup(posting => new Slot(posting.Night, posting.Flight), posting => -posting.Amount);
        var kept = message.Kept.ToDictionary(night => night.Slot(), night => night.Amount);
        var dropped = message
            .Sold.Select(night =>
                night with
                {
                    Amount = night.Amount - refunded[night.Slot()].Sum() - kept.GetValueOrDefault(night.Slot()),
                }
            )
            .Where(night => night.Amount > 0)
            .ToList();
        if (dropped.Count > 0)
        {
            // Saved apart, so that a charge is always numbered before its refund.
            await db.SaveChangesAsync(cancellation);
            Post(message, EntryKind.Refund, dropped.Select(night => night with { Amount = -night.Amount }));
        }
    }

    private void Post(UpgradeReduced upgrade, EntryKind kind, IEnumerable<NightFee> nights)
    {
        db.Add(
            new Entry
            {
                PropertyId = upgrade.PropertyId,
                BookingId = upgrade.BookingId,
                UpgradeId = upgrade.UpgradeId,
                Kind = kind,
                Currency = upgrade.Currency,
                PostedAt = clock.Now,
                Postings =
                [
                    .. nights.SelectMany(night =>
                        new Posting[]
                        {
                            new(night.Date, night.Slot().Flight, Account.GuestReceivable, night.Amount),
                            new(night.Date, night.Slot().Flight, Account.UpgradeRevenue, -night.Amount),
                        }
                    ),
                ],
            }
        );
        Posted.Add(1, Telemetry.Tag("kind", Json.Name(kind)));
    }
}
