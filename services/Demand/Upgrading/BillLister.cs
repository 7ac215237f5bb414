namespace Headroom.Demand.Upgrading;

/// <summary>Says what was sold and is still owed, for Settlement to hold its ledger against.</summary>
internal sealed class BillLister(DemandDb db) : IHandler<BillsRequested>
{
    private const int BillsPerMessage = 2_000;

    public async Task HandleAsync(BillsRequested message, CancellationToken cancellation)
    {
        var sold = await db
            .UpgradeDecisions.AsNoTracking()
            .Where(each => each.PropertyId == message.PropertyId && each.Date >= message.From && each.Bill != null)
            .OrderBy(each => each.Date)
            .ToListAsync(cancellation);
        List<DateOnly> cuts =
        [
            .. sold.Chunk(BillsPerMessage).Skip(1).Select(part => part[0].Date).Prepend(message.From).Distinct(),
            DateOnly.MaxValue,
        ];
        foreach (var (from, until) in cuts.Zip(cuts.Skip(1)))
        {
            var bills = sold.Where(each => each.Date >= from && each.Date < until)
                .Select(each => new BillTotal(each.Id, each.BookingId, each.Date, each.Bill!.Versions.Count, each.Bill.Total()));
            db.Publish(new BillsListed(message.PropertyId, message.ReconciliationId, cuts.Count - 1, from, until, [.. bills]));
        }
    }
}
