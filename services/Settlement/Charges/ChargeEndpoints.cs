using Headroom.Settlement.Ledger;
using Headroom.Settlement.Properties;

namespace Headroom.Settlement.Charges;

internal static class ChargeEndpoints
{
    public static void MapCharges(this IEndpointRouteBuilder routes)
    {
        var ledger = routes.MapProperty("Ledger", Scope.Reports).AddEndpointFilter<KnownProperty<SettlementDb, Property>>();
        ledger.MapGet("/charges", ListAsync).WithSummary("List charges and refunds, oldest first, with their postings");
        ledger.MapGet("/revenue", SumAsync).WithSummary("Sum charges and refunds by day");
    }

    private static async Task<Results<Ok<RevenueView>, ProblemHttpResult>> SumAsync(
        string propertyId,
        [AsParameters] DateRange range,
        SettlementDb db,
        CancellationToken cancellation
    )
    {
        if (range.Validate() is { Count: > 0 } errors)
        {
            return Problems.Invalid(errors);
        }

        var sums = await (
            from entry in db.Entries
            where entry.PropertyId == propertyId && entry.Date >= range.From && entry.Date <= range.To
            from posting in entry.Postings
            where posting.Account == Account.GuestReceivable
            group posting.Amount by new
            {
                entry.Date,
                entry.Kind,
                entry.Currency,
            } into day
            select new
            {
                day.Key.Date,
                day.Key.Kind,
                day.Key.Currency,
                Amount = day.Sum(),
            }
        ).ToListAsync(cancellation);
        var amounts = sums.ToLookup(day => (day.Date, day.Kind), day => day.Amount);
        var days = range
            .Nights()
            .Select(day => new DayRevenue(day, amounts[(day, EntryKind.Charge)].Sum(), amounts[(day, EntryKind.Refund)].Sum()));
        return TypedResults.Ok(new RevenueView(sums.FirstOrDefault()?.Currency, [.. days]));
    }

    private static Task<Page<ChargeView>> ListAsync(
        string propertyId,
        string? bookingId,
        [AsParameters] Paging paging,
        SettlementDb db,
        CancellationToken cancellation
    )
    {
        var after = paging.AfterNumber();
        var entries = db
            .Entries.AsNoTracking()
            .Where(entry => entry.PropertyId == propertyId && entry.Number > after && (bookingId == null || entry.Reference == bookingId))
            .Where(entry => entry.Kind == EntryKind.Charge || entry.Kind == EntryKind.Refund)
            .OrderBy(entry => entry.Number);
        return paging.ReadAsync(entries, entry => entry.Number, Show, cancellation);
    }

    private static ChargeView Show(Entry entry) =>
        new(
            entry.Id,
            entry.Reference,
            entry.UpgradeId!.Value,
            entry.Kind,
            entry.Reason!.Value,
            entry.Description,
            entry.Sum(Account.GuestReceivable),
            Currency.Of(entry.Currency).Round(-entry.Sum(Account.TaxPayable)),
            entry.Currency,
            entry.Date,
            Month.Name(entry.Month),
            entry.PostedAt,
            [
                .. from posting in entry.Postings
                orderby posting.Line, posting.Account
                select new PostingView(posting.Night, posting.Flight is "" ? null : posting.Flight, posting.Account, posting.Amount),
            ]
        );
}
