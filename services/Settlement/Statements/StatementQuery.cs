using Headroom.Settlement.Ledger;
using Headroom.Settlement.Properties;

namespace Headroom.Settlement.Statements;

/// <summary>Some months of a property's books: all of them, or one buyer's account over all of that buyer's contracts.</summary>
internal sealed class StatementQuery(SettlementDb db, Property property, DateOnly first, DateOnly last, string? party)
{
    private const int LinesShown = 5_000;

    public string FileName =>
        $"statement-{property.Id.Replace(':', '-')}-{Month.Name(first)}{(first == last ? "" : $"-to-{Month.Name(last)}")}";

    public async Task<Statement> SummariseAsync(DateOnly? closedThrough, CancellationToken cancellation)
    {
        var accounts = await Rows()
            .GroupBy(row => new { row.Posting.Account, row.Entry.Currency }, row => new { row.Entry.Month, row.Posting.Amount })
            .Select(account => new AccountBalance(
                account.Key.Account,
                account.Key.Currency,
                account.Sum(row => row.Month < first ? row.Amount : 0),
                account.Sum(row => row.Month >= first && row.Amount > 0 ? row.Amount : 0),
                account.Sum(row => row.Month >= first && row.Amount < 0 ? -row.Amount : 0)
            ))
            .ToListAsync(cancellation);
        var end = last.AddMonths(1);
        var deferred = await Rows()
            .Where(row => row.Posting.Account == Account.UpgradeRevenue && row.Posting.Night >= end)
            .SumAsync(row => -row.Posting.Amount, cancellation);
        return new Statement(
            property.Details.Name,
            party,
            Month.Name(first),
            Month.Name(last),
            last <= closedThrough,
            [.. accounts.OrderBy(each => each.Account).ThenBy(each => each.Currency, StringComparer.Ordinal)],
            deferred,
            await Rows().CountAsync(row => row.Entry.Month >= first, cancellation),
            await Lines(LinesShown).ToListAsync(cancellation)
        );
    }

    public IAsyncEnumerable<StatementLine> Lines(int most = int.MaxValue) =>
        (
            from row in Rows()
            where row.Entry.Month >= first
            orderby row.Entry.Month, row.Entry.Date, row.Entry.Number, row.Posting.Line, row.Posting.Amount descending, row.Posting.Account
            select new StatementLine(
                row.Entry.Id,
                row.Entry.Date,
                Month.Name(row.Entry.Month),
                row.Entry.Kind,
                row.Entry.Reference,
                row.Entry.Description,
                row.Entry.UpgradeId == null ? null : Entry.FolioLineId(row.Entry.Key, row.Posting.Line),
                row.Posting.Night,
                row.Posting.Flight == "" ? null : row.Posting.Flight,
                row.Posting.Account,
                row.Posting.Amount,
                row.Entry.Currency
            )
        )
            .Take(most)
            .AsAsyncEnumerable();

    private IQueryable<Row> Rows() =>
        from entry in db.Entries
        where entry.PropertyId == property.Id && entry.Month <= last
        from posting in entry.Postings
        where
            party == null
            || (
                posting.Account == Account.Buyer
                && db.Contracts.Any(each => each.PropertyId == property.Id && each.Id == entry.ContractId && each.Buyer == party)
            )
        select new Row { Entry = entry, Posting = posting };

    private sealed class Row
    {
        public required Entry Entry { get; init; }

        public required Posting Posting { get; init; }
    }
}
