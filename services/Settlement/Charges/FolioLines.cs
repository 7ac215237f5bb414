using Headroom.Settlement.Properties;

namespace Headroom.Settlement.Charges;

/// <summary>A line's id is its upgrade, the bill's version and its place. So it is the same in any ledger that holds that bill.</summary>
internal static class FolioLines
{
    private const int MaxLinesInAnEntry = 1_000;

    public static string KeyOf(Guid upgradeId, int version) => $"{upgradeId:N}-{version}";

    public static Guid? UpgradeOf(string lineId) =>
        lineId.Split('-') is [var upgrade, _, _] && Identifier.IsValid(lineId) && Guid.TryParseExact(upgrade, "N", out var id) ? id : null;

    public static void MapFolioLines(this IEndpointRouteBuilder routes) =>
        routes
            .MapProperty("Ledger", Scope.Reports, Scope.Bookings)
            .MapGet("/folio-lines", ListAsync)
            .AddEndpointFilter<KnownProperty<SettlementDb, Property>>()
            .WithSummary("List the lines for guests' bills, oldest first; with posted=false, those not yet reported as posted");

    private static Task<Page<FolioLine>> ListAsync(
        string propertyId,
        string? bookingId,
        bool? posted,
        [AsParameters] Paging paging,
        SettlementDb db,
        CancellationToken cancellation
    )
    {
        var after = paging.AfterNumber();
        var lines =
            from entry in db.Entries
            where
                entry.PropertyId == propertyId
                && entry.Number >= after / MaxLinesInAnEntry
                && (bookingId == null || entry.Reference == bookingId)
            from posting in entry.Postings
            let place = (entry.Number * MaxLinesInAnEntry) + posting.Line
            let id = entry.Key + "-" + posting.Line
            where posting.Account == Account.GuestReceivable && place > after
            where
                posted == null
                || posted
                    == db.FolioPostings.Any(each => each.PropertyId == propertyId && each.UpgradeId == entry.UpgradeId && each.LineId == id)
            orderby entry.Number, posting.Line
            select new
            {
                Place = place,
                Id = id,
                entry.UpgradeId,
                entry.Reference,
                entry.Description,
                entry.Currency,
                posting.Night,
                posting.Flight,
                posting.Amount,
                Tax = -entry
                    .Postings.Where(each => each.Line == posting.Line && each.Account == Account.TaxPayable)
                    .Sum(each => each.Amount),
            };
        return paging.ReadAsync(
            lines,
            line => line.Place,
            line => new FolioLine(
                line.Id,
                line.UpgradeId!.Value,
                line.Reference,
                line.Night,
                line.Flight is "" ? null : line.Flight,
                line.Description,
                Currency.Of(line.Currency).Round(line.Amount - line.Tax),
                Currency.Of(line.Currency).Round(line.Tax),
                line.Amount,
                line.Currency
            ),
            cancellation
        );
    }
}
