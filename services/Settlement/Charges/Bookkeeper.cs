using System.Diagnostics.Metrics;
using Headroom.Settlement.Ledger;

namespace Headroom.Settlement.Charges;

/// <summary>Posts each version of an upgrade's bill that the ledger lacks, so that messages may come twice and in any order.</summary>
internal sealed class Bookkeeper(SettlementDb db, Journal journal) : IHandler<UpgradeConfirmed>, IHandler<UpgradeAdjusted>
{
    private static readonly Counter<double> Fees = Telemetry.Meter.CreateCounter<double>(
        "headroom.fees",
        description: "Upgrade fees charged and refunded, with tax."
    );

    public Task HandleAsync(UpgradeConfirmed message, CancellationToken cancellation) =>
        HandleAsync(new UpgradeAdjusted(message.PropertyId, message.UpgradeId, message.BookingId, message.Bill), cancellation);

    public async Task HandleAsync(UpgradeAdjusted message, CancellationToken cancellation)
    {
        var last = await db.Entries.Where(entry => entry.UpgradeId == message.UpgradeId).MaxAsync(entry => entry.BillVersion, cancellation);
        for (var version = last + 1 ?? 0; version < message.Bill.Versions.Count; version++)
        {
            var posted = EntryOf(message, version);
            await journal.PostAsync(posted, cancellation);
            Fees.Add(
                (double)Math.Abs(posted.Sum(Account.GuestReceivable)),
                Telemetry.Tag("kind", Json.Name(posted.Kind)),
                Telemetry.Tag("currency", posted.Currency)
            );

            // A reconciliation may have found it missing while it was on its way.
            await db
                .Differences.Where(each => each.PropertyId == message.PropertyId && each.UpgradeId == message.UpgradeId)
                .Where(each => each.Kind == DifferenceKind.NotCharged || each.Kind == DifferenceKind.ChargedDifferently)
                .ExecuteDeleteAsync(cancellation);
        }
    }

    private static Entry EntryOf(UpgradeAdjusted upgrade, int version)
    {
        var (bill, now, currency) = (upgrade.Bill, upgrade.Bill.Versions[version], Currency.Of(upgrade.Bill.Currency));
        var before = version == 0 ? [] : bill.Versions[version - 1].Owed;

        // Tax is rounded on what a night owes, not on each change, so refunds in any number of parts return exactly what was charged.
        var changes = now
            .Owed.Concat(before.Select(night => night with { Amount = -night.Amount }))
            .GroupBy(night => night.Slot(), night => night.Amount)
            .Select(night => (Slot: night.Key, Gross: currency.Round(night.Sum()), Tax: night.Sum(TaxIn)))
            .Where(night => night.Gross != 0)
            .OrderBy(night => night.Slot.Date)
            .ToList();
        var kind =
            version == 0 ? EntryKind.Charge
            : changes.Sum(night => night.Gross) == 0 ? EntryKind.Move
            : EntryKind.Refund;
        return new Entry
        {
            PropertyId = upgrade.PropertyId,
            Key = FolioLines.KeyOf(upgrade.UpgradeId, version),
            Kind = kind,
            Date = now.Date,
            Description = Describe(kind, now),
            Reference = upgrade.BookingId,
            UpgradeId = upgrade.UpgradeId,
            BillVersion = version,
            Reason = now.Reason,
            Currency = bill.Currency,
            Postings =
            [
                .. changes.SelectMany(
                    (night, index) =>
                        new Posting[]
                        {
                            new(index + 1, night.Slot.Date, night.Slot.Flight, Account.GuestReceivable, night.Gross),
                            new(index + 1, night.Slot.Date, night.Slot.Flight, Account.UpgradeRevenue, night.Tax - night.Gross),
                            new(index + 1, night.Slot.Date, night.Slot.Flight, Account.TaxPayable, -night.Tax),
                        }
                ),
            ],
        };

        decimal TaxIn(decimal gross) => currency.Round(gross * bill.TaxRate / (1 + bill.TaxRate));
    }

    private static string Describe(EntryKind kind, BillVersion version) =>
        (kind, version.Reason) switch
        {
            (EntryKind.Charge, _) => "Upgrade",
            (EntryKind.Move, _) => "Upgrade moved",
            (_, BillReason.Cancelled) => "Upgrade refunded: booking cancelled",
            (_, BillReason.NoShow) => "Upgrade refunded: no-show",
            (_, BillReason.Rejected) => "Upgrade refunded: rejected",
            (_, BillReason.ByHand) => $"Upgrade refunded: {version.Note}",
            _ => "Upgrade refunded: booking changed",
        };
}
