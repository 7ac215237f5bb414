namespace Headroom.Settlement.Ledger;

/// <summary>What the ledger holds for one upgrade, and as of which revision of its booking.</summary>
internal sealed record UpgradeAccount(Guid Id)
{
    public long Revision { get; set; }
    public required IReadOnlyList<NightFee> Owed { get; set; }
}

/// <summary>Posts whatever the ledger lacks of an upgrade, so that messages may come twice and in any order.</summary>
internal sealed class Bookkeeper(SettlementDb db, Journal journal) : IHandler<UpgradeConfirmed>, IHandler<UpgradeAdjusted>
{
    public Task HandleAsync(UpgradeConfirmed message, CancellationToken cancellation) =>
        HandleAsync(
            new UpgradeAdjusted(
                message.PropertyId,
                message.UpgradeId,
                message.BookingId,
                0,
                message.Currency,
                message.Nights,
                message.Nights
            ),
            cancellation
        );

    public async Task HandleAsync(UpgradeAdjusted message, CancellationToken cancellation)
    {
        if (await db.Upgrades.FindAsync([message.UpgradeId], cancellation) is not { } account)
        {
            account = db.Add(new UpgradeAccount(message.UpgradeId) { Owed = message.Sold }).Entity;
            await PostAsync(
                message,
                EntryKind.Charge,
                message.Sold.Select(night => KeyValuePair.Create(night.Slot(), night.Amount)),
                cancellation
            );
        }

        if (message.Revision > account.Revision)
        {
            var changes = message
                .Kept.Concat(account.Owed.Select(night => night with { Amount = -night.Amount }))
                .AggregateBy(night => night.Slot(), 0m, (sum, night) => sum + night.Amount)
                .Where(night => night.Value != 0)
                .ToList();
            (account.Revision, account.Owed) = (message.Revision, message.Kept);
            if (changes.Count > 0)
            {
                await PostAsync(message, changes.Sum(night => night.Value) == 0 ? EntryKind.Move : EntryKind.Refund, changes, cancellation);
            }
        }
    }

    private Task PostAsync(
        UpgradeAdjusted upgrade,
        EntryKind kind,
        IEnumerable<KeyValuePair<Slot, decimal>> nights,
        CancellationToken cancellation
    ) =>
        journal.PostAsync(
            new Entry
            {
                PropertyId = upgrade.PropertyId,
                BookingId = upgrade.BookingId,
                UpgradeId = upgrade.UpgradeId,
                Kind = kind,
                Currency = upgrade.Currency,
                Key = $"upgrade/{upgrade.UpgradeId}/{(kind == EntryKind.Charge ? 0 : upgrade.Revision)}",
                Postings =
                [
                    .. nights.SelectMany(night =>
                        new Posting[]
                        {
                            new(night.Key.Date, night.Key.Flight, Account.GuestReceivable, night.Value),
                            new(night.Key.Date, night.Key.Flight, Account.UpgradeRevenue, -night.Value),
                        }
                    ),
                ],
            },
            cancellation
        );
}
