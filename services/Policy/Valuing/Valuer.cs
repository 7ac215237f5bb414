using System.Diagnostics;
using System.Diagnostics.Metrics;
using Headroom.Domain.Offers;

namespace Headroom.Policy.Valuing;

/// <summary>Solves the nights whose inputs changed or whose value is ageing, nearest first, and publishes the result.</summary>
internal sealed class Valuer(PolicyDb db, PlatformClock clock) : PropertyWorker<PolicyDb>(db)
{
    private const int NightsPerTurn = 32;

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
        var nights = await DueNights()
            .Where(night => night.PropertyId == propertyId)
            .OrderBy(night => night.Date)
            .Take(NightsPerTurn)
            .ToListAsync(cancellation);
        var (now, calendar) = (clock.Now, new LocalCalendar(property.Details!.TimeZone));
        var values = new List<NightValue>();
        CaughtUpWith = nights.Count < NightsPerTurn ? propertyId : null;

        // One solve can answer several bookings. It goes on with the trace of one, and links to the others.
        using var activity = Telemetry.Resume("solve", [.. nights.Select(night => night.TraceParent).OfType<string>().Distinct()]);
        foreach (var night in nights)
        {
            cancellation.ThrowIfCancellationRequested();
            (night.ValuedAt, night.TraceParent) = (now, null);
            if (property.Terms!.NightsAhead == 0)
            {
                // Every campaign has ended. Demand sends a new forecast when one starts.
                continue;
            }

            var started = Stopwatch.GetTimestamp();
            if (
                NightValues.Solve(
                    calendar,
                    property.Details.Selling,
                    property.Terms,
                    night.Stock!,
                    night.InventoryVersion,
                    night.Forecast!,
                    now
                ) is
                { } value
            )
            {
                values.Add(value);
                SolveTime.Record(Stopwatch.GetElapsedTime(started).TotalSeconds);
            }
        }

        if (values.Count > 0)
        {
            Db.Publish(new UpgradeValueChanged(propertyId, ++property.ValueVersion, values));
        }
    }

    private IQueryable<Night> DueNights()
    {
        var (oldest, newest) = (clock.Now - RenewAfter, clock.Now + ClockSkew);
        return Db.Nights.Where(night =>
            night.Forecast != null && night.Stock != null && (night.ValuedAt == null || night.ValuedAt <= oldest || night.ValuedAt > newest)
        );
    }
}
