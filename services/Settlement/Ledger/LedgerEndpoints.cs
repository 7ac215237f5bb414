namespace Headroom.Settlement.Ledger;

/// <param name="Amount">Negative for a refund.</param>
internal sealed record ChargeView(
    Guid Id,
    string BookingId,
    Guid UpgradeId,
    EntryKind Kind,
    decimal Amount,
    string Currency,
    DateTimeOffset PostedAt,
    IReadOnlyList<Posting> Postings
);

internal static class LedgerEndpoints
{
    public static void MapLedger(this IEndpointRouteBuilder routes)
    {
        var ledger = routes.MapProperty("Ledger", Scope.Reports);
        ledger.MapGet("/charges", ListAsync).WithSummary("List charges and refunds, oldest first, with their postings");
        ledger.MapGet("/revenue", SumAsync).WithSummary("Sum charges and refunds by the day they were posted, in a time zone");
    }

    private static async Task<Results<Ok<RevenueView>, ProblemHttpResult>> SumAsync(
        string propertyId,
        [AsParameters] DateRange range,
        string? timeZone,
        SettlementDb db,
        CancellationToken cancellation
    )
    {
        var errors = range.Validate();
        errors.Require(LocalCalendar.IsTimeZone(timeZone ??= "UTC"), "timeZone", "must be an IANA time zone, such as Europe/Lisbon.");
        if (errors.Count > 0)
        {
            return Problems.Invalid(errors);
        }

        var calendar = new LocalCalendar(timeZone);
        var (start, end) = range.In(calendar);
        var entries = await db
            .Entries.AsNoTracking()
            .Where(entry => entry.PropertyId == propertyId && entry.UpgradeId != null && entry.PostedAt >= start && entry.PostedAt < end)
            .ToListAsync(cancellation);
        var amounts = entries.ToLookup(entry => (calendar.DateAt(entry.PostedAt), entry.Kind), entry => entry.Amount);
        return TypedResults.Ok(
            new RevenueView(
                entries.FirstOrDefault()?.Currency,
                [
                    .. range
                        .Nights()
                        .Select(day => new DayRevenue(day, amounts[(day, EntryKind.Charge)].Sum(), amounts[(day, EntryKind.Refund)].Sum())),
                ]
            )
        );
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
            .Where(entry =>
                entry.PropertyId == propertyId
                && entry.Number > after
                && (entry.Kind == EntryKind.Charge || entry.Kind == EntryKind.Refund)
                && (bookingId == null || entry.BookingId == bookingId)
            )
            .OrderBy(entry => entry.Number);
        return paging.ReadAsync(entries, entry => entry.Number, Show, cancellation);
    }

    private static ChargeView Show(Entry entry) =>
        new(
            entry.Id,
            entry.BookingId!,
            entry.UpgradeId!.Value,
            entry.Kind,
            entry.Amount,
            entry.Currency,
            entry.PostedAt,
            [.. entry.Postings.OrderBy(posting => posting.Night).ThenBy(posting => posting.Flight).ThenBy(posting => posting.Account)]
        );
}
