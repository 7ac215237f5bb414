namespace Headroom.Settlement.Reconciling;

/// <summary>One entry of an upgrade, as far as a reconciliation needs it.</summary>
internal sealed record Booked(
    Guid UpgradeId,
    string BookingId,
    long Number,
    int Version,
    DateOnly Date,
    DateOnly LastNight,
    decimal Amount
);

/// <summary>Holds some days' sales against the ledger, and the ledger against the back office.</summary>
/// <param name="ledger">By upgrade, oldest first.</param>
internal sealed class Comparison(string propertyId, ILookup<Guid, Booked> ledger)
{
    /// <summary>Each bill is compared as of its own version, since the ledger may have heard of a later one meanwhile.</summary>
    public IEnumerable<Difference> WithSales(IReadOnlyList<BillTotal> bills, long lastEntryBeforeAsking)
    {
        var wrong =
            from bill in bills
            let charged = ledger[bill.UpgradeId].Where(entry => entry.Version < bill.Versions).Sum(entry => entry.Amount)
            where charged != bill.Owed
            let kind = ledger.Contains(bill.UpgradeId) ? DifferenceKind.ChargedDifferently : DifferenceKind.NotCharged
            select new Difference(propertyId, kind, bill.UpgradeId, bill.BookingId, bill.SoldOn, bill.Owed, charged);
        var unsold =
            from entries in ledger.ExceptBy(bills.Select(bill => bill.UpgradeId), entries => entries.Key)
            let sale = entries.First()
            where sale.Number <= lastEntryBeforeAsking
            select new Difference(
                propertyId,
                DifferenceKind.ChargedButNotSold,
                sale.UpgradeId,
                sale.BookingId,
                sale.Date,
                0,
                entries.Sum(entry => entry.Amount)
            );
        return wrong.Concat(unsold);
    }

    /// <summary>
    /// A night audit posts each night as it passes, so an upgrade must agree only once its last night and its last entry are
    /// past. Until then, only more than was charged is wrong.
    /// </summary>
    /// <param name="reportsSince">Of earlier sales, the back office is not expected to say anything.</param>
    public IEnumerable<Difference> WithBackOffice(IReadOnlyDictionary<Guid, decimal> posted, DateOnly? reportsSince, DateOnly today) =>
        from entries in ledger
        let sale = entries.First()
        let isReported = posted.ContainsKey(entries.Key)
        let expected = entries.Sum(entry => entry.Amount)
        let found = posted.GetValueOrDefault(entries.Key)
        let isDue = entries.All(entry => entry.LastNight < today && entry.Date < today)
        where (isReported || sale.Date >= reportsSince) && found != expected && (isDue || found > sale.Amount)
        let kind = isReported ? DifferenceKind.PostedDifferently : DifferenceKind.NotPosted
        select new Difference(propertyId, kind, sale.UpgradeId, sale.BookingId, sale.Date, expected, found);
}
