using System.Diagnostics;
using System.Diagnostics.Metrics;
using Headroom.Domain.Offers;

namespace Headroom.Policy.Valuing;

/// <summary>Solves the nights whose inputs changed or whose value is ageing, and publishes the result.</summary>
internal sealed class Valuer(PolicyDb db, PlatformClock clock) : PropertyWorker<PolicyDb>(db)
{
    private const int NightsPerTurn = 32;

    /// <summary>No night is begun later in a turn, so that values leave, and new stock comes in, several times a second.</summary>
    private static readonly TimeSpan UrgentTurn = TimeSpan.FromMilliseconds(60),
        QuietTurn = TimeSpan.FromMilliseconds(250);

    /// <summary>Well inside a value's life of a day, so that offers outlast a long outage of this service.</summary>
    private static readonly TimeSpan RenewAfter = TimeSpan.FromHours(6);

    private static readonly TimeSpan ClockSkew = TimeSpan.FromMinutes(1);

    private static readonly Histogram<double> SolveTime = Telemetry.Meter.CreateHistogram<double>(
        "headroom.solve.duration",
        "s",
        "Time to value one night.",
        advice: new() { HistogramBucketBoundaries = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10] }
    );

    protected override IQueryable<string> Due() =>
        Db
            .Properties.Where(property => property.Details != null && property.Terms != null)
            .Join(DueNights(), property => property.Id, night => night.PropertyId, (property, _) => property.Id)
            .Distinct();

    protected override async Task WorkOnAsync(string propertyId, CancellationToken cancellation)
    {
        var property = await Db.Properties.SingleAsync(each => each.Id == propertyId, cancellation);

        // Somebody may be waiting on a change of stock, so those go first. PostgreSQL sorts nulls last.
        var due = await DueNights()
            .Where(night => night.PropertyId == propertyId)
            .OrderBy(night => night.UnvaluedSince)
            .ThenBy(night => night.Date)
            .Take(NightsPerTurn)
            .ToListAsync(cancellation);

        // One turn can answer several bookings. It goes on with the trace of one, and links to the others.
        using var activity = Telemetry.Resume("solve", [.. due.Select(night => night.TraceParent).OfType<string>().Distinct()]);
        var now = clock.Now;
        var solved = await OwnThreads.MapAsync(
            due,
            night => Solve(property, night, now),
            due is [{ UnvaluedSince: not null }, ..] ? UrgentTurn : QuietTurn
        );
        foreach (var night in due.Take(solved.Length))
        {
            (night.ValuedAt, night.TraceParent, night.UnvaluedSince) = (now, null, null);
        }

        CaughtUpWith = solved.Length == due.Count && due.Count < NightsPerTurn ? propertyId : null;
        if (solved.OfType<NightValue>().ToList() is [_, ..] values)
        {
            Db.Publish(new UpgradeValueChanged(propertyId, ++property.ValueVersion, values));
        }
    }

    private static NightValue? Solve(Property property, Night night, DateTimeOffset now)
    {
        if (property.Terms!.NightsAhead == 0)
        {
            // Every campaign has ended. Demand sends a new forecast when one starts.
            return null;
        }

        var (started, calendar) = (Stopwatch.GetTimestamp(), new LocalCalendar(property.Details!.TimeZone));
        var value = NightValues.Solve(
            calendar,
            property.Details.Selling,
            property.Terms,
            night.Stock!,
            night.InventoryVersion,
            night.Forecast!,
            now
        );
        SolveTime.Record(Stopwatch.GetElapsedTime(started).TotalSeconds);
        return value;
    }

    private IQueryable<Night> DueNights()
    {
        var (oldest, newest) = (clock.Now - RenewAfter, clock.Now + ClockSkew);
        return Db.Nights.Where(night =>
            night.Forecast != null && night.Stock != null && (night.ValuedAt == null || night.ValuedAt <= oldest || night.ValuedAt > newest)
        );
    }
}
