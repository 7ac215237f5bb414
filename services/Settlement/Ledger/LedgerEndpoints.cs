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
    IReadOnlyList<Posting> Postings);

internal static class LedgerEndpoints
{
    public static void MapLedger(this IEndpointRouteBuilder routes) =>
        routes.MapProperty("Ledger").MapGet("/charges", ListAsync)
            .WithSummary("List charges and refunds, oldest first, with their postings");

    private static Task<Page<ChargeView>> ListAsync(
        string propertyId, [AsParameters] Paging paging, SettlementDb db, CancellationToken cancellation)
    {
        var after = paging.AfterNumber();
        var entries = db.Entries.AsNoTracking().Where(entry => entry.PropertyId == propertyId && entry.Number > after)
            .OrderBy(entry => entry.Number);
        return paging.ReadAsync(entries, entry => entry.Number, Show, cancellation);
    }

    private static ChargeView Show(Entry entry) => new(entry.Id, entry.BookingId, entry.UpgradeId, entry.Kind, entry.Amount, entry.Currency,
        entry.PostedAt, [.. entry.Postings.OrderBy(posting => posting.Night).ThenBy(posting => posting.Account)]);
}
