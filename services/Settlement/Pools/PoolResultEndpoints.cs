using Headroom.Settlement.Properties;

namespace Headroom.Settlement.Pools;

internal static class PoolResultEndpoints
{
    public static void MapPoolResults(this IEndpointRouteBuilder routes) =>
        routes
            .MapProperty("Pools", Scope.Reports)
            .MapGet("/pools/{poolId}/results", SumAsync)
            .AddEndpointFilter<KnownProperty<SettlementDb, Property>>()
            .WithSummary("Sum what the ledger holds of a pool");

    private static async Task<PoolResults> SumAsync(string propertyId, string poolId, SettlementDb db, CancellationToken cancellation)
    {
        var entries = db.Entries.Where(entry => entry.PropertyId == propertyId && entry.Reference == poolId && entry.PoolId == poolId);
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
