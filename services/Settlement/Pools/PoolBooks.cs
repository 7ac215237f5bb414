using Headroom.Settlement.Ledger;

namespace Headroom.Settlement.Pools;

/// <summary>Books what each step of a capacity pool earned and cost, once.</summary>
internal sealed class PoolBooks(Journal journal) : IHandler<PoolDecided>
{
    public async Task HandleAsync(PoolDecided message, CancellationToken cancellation)
    {
        var (money, key) = (message.Money, $"pool/{message.PoolId}/{message.Number}");
        if (await journal.FindAsync(message.PropertyId, key, cancellation) is not null)
        {
            return;
        }

        await journal.PostAsync(
            new Entry
            {
                PropertyId = message.PropertyId,
                Key = key,
                Kind = EntryKind.PoolResult,
                Date = message.Date,
                Description = $"Step {message.Number} of the pool",
                Reference = message.PoolId,
                PoolId = message.PoolId,
                Currency = message.Currency,
                Postings = Posting.On(
                    message.Date,
                    (Account.PoolReceivable, money.Revenue),
                    (Account.PoolRevenue, -money.Revenue),
                    (Account.UsageCost, money.UsageCost),
                    (Account.HoldingCost, money.HoldingCost),
                    (Account.WaitingCost, money.WaitingCost),
                    (Account.PoolPayable, -(money.UsageCost + money.HoldingCost + money.WaitingCost))
                ),
            },
            cancellation
        );
    }
}
