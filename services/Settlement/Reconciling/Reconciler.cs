using System.Diagnostics.Metrics;
using Headroom.Settlement.Properties;

namespace Headroom.Settlement.Reconciling;

/// <summary>Asks Demand what was sold, each morning and on demand, and lists what does not agree. It never changes the ledger.</summary>
internal sealed class Reconciler(SettlementDb db, PlatformClock clock) : PropertyWorker<SettlementDb>(db), IHandler<BillsListed>
{
    /// <summary>An upgrade can be sold a year ahead.</summary>
    public const int UsualDays = 400;

    private static readonly Counter<long> Found = Telemetry.Meter.CreateCounter<long>(
        "headroom.reconciliation.found",
        description: "Differences found by reconciliations, by kind."
    );

    /// <summary>The caller holds the property's lock, and commits. A reconciliation that is still running is given up.</summary>
    public async Task StartAsync(Property property, int days, CancellationToken cancellation)
    {
        var entries = Db.Entries.Where(entry => entry.PropertyId == property.Id);
        var lastEntry = await entries.MaxAsync(entry => (long?)entry.Number, cancellation) ?? 0;
        var run = new Reconciliation(Guid.CreateVersion7(), clock.Now, property.Calendar.DateAt(clock.Now).AddDays(-days), lastEntry, []);
        property.Reconciliation = run;
        property.ReconcileTomorrow(clock.Now);
        Db.Publish(new BillsRequested(property.Id, run.Id, run.From));

        var strays = await PostedAsync(property, posting => !entries.Any(entry => entry.UpgradeId == posting.UpgradeId), cancellation);
        await ReplaceAsync(
            Db.Differences.Where(each => each.PropertyId == property.Id && each.SoldOn == null),
            from stray in strays
            where stray.Value != 0
            select new Difference(property.Id, DifferenceKind.PostedButNotCharged, stray.Key, null, null, 0, stray.Value),
            cancellation
        );
    }

    public async Task HandleAsync(BillsListed message, CancellationToken cancellation)
    {
        var property = await Db.Properties.SingleAsync(each => each.Id == message.PropertyId, cancellation);
        if (property.Reconciliation is not { } run || run.Id != message.ReconciliationId || run.Compared.Contains(message.From))
        {
            return;
        }

        var sold = Db
            .Entries.Where(entry =>
                entry.PropertyId == property.Id
                && entry.Kind == EntryKind.Charge
                && entry.Date >= message.From
                && entry.Date < message.Until
            )
            .Select(entry => entry.UpgradeId);
        var booked = await (
            from entry in Db.Entries
            where sold.Contains(entry.UpgradeId)
            orderby entry.Number
            select new Booked(
                entry.UpgradeId!.Value,
                entry.Reference,
                entry.Number,
                entry.BillVersion!.Value,
                entry.Date,
                entry.Postings.Max(posting => posting.Night),
                entry.Postings.Where(posting => posting.Account == Account.GuestReceivable).Sum(posting => posting.Amount)
            )
        ).ToListAsync(cancellation);
        var posted = await PostedAsync(property, posting => sold.Contains(posting.UpgradeId), cancellation);
        var reportsSince = await Db
            .FolioPostings.Where(each => each.PropertyId == property.Id)
            .MinAsync(each => (DateOnly?)each.FirstReportedOn, cancellation);

        var comparison = new Comparison(property.Id, booked.ToLookup(entry => entry.UpgradeId));
        await ReplaceAsync(
            Db.Differences.Where(each => each.PropertyId == property.Id && each.SoldOn >= message.From && each.SoldOn < message.Until),
            [
                .. comparison.WithSales(message.Bills, run.LastEntry),
                .. comparison.WithBackOffice(posted, reportsSince, property.Calendar.DateAt(clock.Now)),
            ],
            cancellation
        );
        property.Reconciliation = run with
        {
            Compared = [.. run.Compared, message.From],
            Upgrades = run.Upgrades + message.Bills.Count,
            IsDone = run.Compared.Count + 1 == message.Parts,
        };
    }

    protected override IQueryable<string> Due()
    {
        var now = clock.Now;
        return Db.Properties.Where(each => each.ReconcileAt <= now).Select(each => each.Id);
    }

    protected override async Task WorkOnAsync(string propertyId, CancellationToken cancellation) =>
        await StartAsync(await Db.Properties.SingleAsync(each => each.Id == propertyId, cancellation), UsualDays, cancellation);

    private Task<Dictionary<Guid, decimal>> PostedAsync(
        Property property,
        System.Linq.Expressions.Expression<Func<ReportedPosting, bool>> wanted,
        CancellationToken cancellation
    ) =>
        Db
            .FolioPostings.Where(posting => posting.PropertyId == property.Id)
            .Where(wanted)
            .GroupBy(posting => posting.UpgradeId, (id, postings) => new { Id = id, Sum = postings.Sum(posting => posting.Amount) })
            .ToDictionaryAsync(upgrade => upgrade.Id, upgrade => upgrade.Sum, cancellation);

    private async Task ReplaceAsync(IQueryable<Difference> earlier, IEnumerable<Difference> found, CancellationToken cancellation)
    {
        await earlier.ExecuteDeleteAsync(cancellation);
        foreach (var difference in found)
        {
            Db.Add(difference);
            Found.Add(1, Telemetry.Tag("kind", Json.Name(difference.Kind)));
        }
    }
}
