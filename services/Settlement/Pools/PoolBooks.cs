using Headroom.Settlement.Ledger;

namespace Headroom.Settlement.Pools;

/// <summary>Books what each step of a capacity pool earned and cost, once.</summary>
internal sealed class PoolBooks(SettlementDb db, Journal journal) : IHandler<PoolDecided>
{
    public async Task HandleAsync(PoolDecided message, CancellationToken cancellation)
    {
        var (money, key) = (message.Money, $"pool/{message.PoolId}/{message.Number}");
        if (
            money == new PoolMoney()
            || await db.Entries.AnyAsync(entry => entry.PropertyId == message.PropertyId && entry.Key == key, cancellation)
        )
        {
            return;
        }

        (Account Account, decimal Amount)[] lines =
        [
            (Account.PoolReceivable, money.Revenue),
            (Account.PoolRevenue, -money.Revenue),
            (Account.UsageCost, money.UsageCost),
            (Account.HoldingCost, money.HoldingCost),
            (Account.WaitingCost, money.WaitingCost),
            (Account.PoolPayable, -(money.UsageCost + money.HoldingCost + money.WaitingCost)),
        ];
        await journal.PostAsync(
            new Entry
            {
                PropertyId = message.PropertyId,
                Key = key,
                Kind = EntryKind.PoolResult,
                PoolId = message.PoolId,
                Currency = message.Currency,
                Postings =
                [
                    .. lines.Where(line => line.Amount != 0).Select(line => new Posting(message.Date, "", line.Account, line.Amount)),
                ],
            },
            cancellation
        );
    }
}

internal static class PoolResultEndpoints
{
    public static void MapPoolResults(this IEndpointRouteBuilder routes) =>
        routes
            .MapProperty("Pools", Scope.Reports)
            .MapGet("/pools/{poolId}/results", SumAsync)
            .WithSummary("Sum what the ledger holds of a pool");

    private static async Task<PoolResults> SumAsync(string propertyId, string poolId, SettlementDb db, CancellationToken cancellation)
    {
        var entries = db.Entries.Where(entry => entry.PropertyId == propertyId && entry.PoolId == poolId);
        var sums = await entries
            .SelectMany(entry => entry.Postings)
            .GroupBy(posting => posting.Account)
            .Select(account => new { account.Key, Sum = account.Sum(posting => posting.Amount) })
            .ToDictionaryAsync(each => each.Key, each => each.Sum, cancellation);
        return new PoolResults(
            await entries.Select(entry => entry.Currency).FirstOrDefaultAsync(cancellation),
            new(-Of(Account.PoolRevenue), Of(Account.UsageCost), Of(Account.HoldingCost), Of(Account.WaitingCost))
        );

        decimal Of(Account account) => sums.GetValueOrDefault(account);
    }
}
