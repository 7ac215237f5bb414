namespace Headroom.Settlement.Supply;

internal static class ContractQueries
{
    public static IQueryable<Order> OrdersOf(this SettlementDb db, Contract contract) =>
        db.Orders.Where(order => order.PropertyId == contract.PropertyId && order.ContractId == contract.Id);

    /// <param name="contracts">Of one property.</param>
    public static async Task<List<ContractView>> ViewsAsync(
        this SettlementDb db,
        IReadOnlyList<Contract> contracts,
        DateOnly today,
        CancellationToken cancellation
    )
    {
        var (propertyId, ids) = (contracts.Select(each => each.PropertyId).FirstOrDefault(), contracts.Select(each => each.Id).ToList());
        var records = await (
            from order in db.Orders
            where order.PropertyId == propertyId && ids.Contains(order.ContractId)
            group order by order.ContractId into orders
            select new
            {
                orders.Key,
                Record = new OnTimeRecord(
                    orders.Count(order => order.Outcome == OrderState.OnTime),
                    orders.Count(order => order.Outcome == OrderState.Late),
                    orders.Count(order => order.Outcome == OrderState.Short && order.SettledOn < today),
                    orders.Count(order => order.Outcome == OrderState.Short && order.SettledOn >= today)
                ),
            }
        ).ToDictionaryAsync(each => each.Key, each => each.Record, cancellation);
        var balances = await (
            from entry in db.Entries
            where entry.PropertyId == propertyId && entry.ContractId != null && ids.Contains(entry.ContractId)
            from posting in entry.Postings
            where posting.Account == Account.Buyer
            group posting.Amount by entry.ContractId into amounts
            select new { amounts.Key, Sum = amounts.Sum() }
        ).ToDictionaryAsync(each => each.Key, each => each.Sum, cancellation);
        return
        [
            .. contracts.Select(each => new ContractView(
                each.Id,
                each.Buyer,
                each.StateOn(today),
                each.EndsOn,
                each.Versions,
                records.GetValueOrDefault(each.Id, new(0, 0, 0, 0)),
                balances.GetValueOrDefault(each.Id),
                each.Currency
            )),
        ];
    }
}
