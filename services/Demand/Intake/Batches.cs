using System.Text.Json;
using Headroom.Demand.Bookings;
using Headroom.Demand.Events;
using Headroom.Demand.Properties;

namespace Headroom.Demand.Intake;

/// <summary>Many reports at once, from the API or the broker.</summary>
internal sealed class Batches(DemandDb db, BookingRecorder recorder, Snapshots snapshots, EventLog events) : IHandler<BackOfficeReported>
{
    public const int MaxBookings = 1_000;
    public const string Rule = "must be a list of at most 1,000.";

    public async Task<BatchResult> RecordAsync(Property property, IReadOnlyList<BookingReport?> reports, CancellationToken cancellation)
    {
        var (good, rejected) = (new List<BookingReport>(), new List<RejectedReport>());
        foreach (var (index, report) in reports.Index())
        {
            var booking = report?.Booking.WithDatesOfLegs();
            if (
                (
                    booking is null
                        ? new FieldError("booking", "is required.")
                        : booking.Validate(report!.Id, property.Setup).FirstOrDefault()
                ) is
                { } error
            )
            {
                rejected.Add(new RejectedReport(index, Identifier.IsValid(report?.Id) ? report.Id : null, error.Field, error.Reason));
            }
            else
            {
                good.Add(report! with { Booking = booking! });
            }
        }

        var recorded = await recorder.RecordAsync(property, good, cancellation);
        return new BatchResult(recorded.Created, recorded.Changed, recorded.Unchanged, rejected);
    }

    /// <summary>The broker has no reply, so what is wrong goes into the event feed. A property that is not set up yet is tried again later.</summary>
    public async Task HandleAsync(BackOfficeReported message, CancellationToken cancellation)
    {
        var property = await db.Properties.FindAsync([message.PropertyId], cancellation)
            ?? throw new InvalidOperationException($"There is no property '{message.PropertyId}'.");
        var faults = new List<RejectedReportData>();
        var items = message.Bookings is { } bookings ? Read<JsonElement[]>(bookings, "bookings", faults) ?? [] : [];
        if (items.Length > MaxBookings)
        {
            (items, faults) = ([], [new(null, "bookings", Rule)]);
        }

        var reports = items
            .Select((item, index) => Read<BookingReport>(item, $"bookings[{index}]", faults))
            .OfType<BookingReport>()
            .ToList();
        faults.AddRange(
            (await RecordAsync(property, reports, cancellation)).Rejected.Select(each => new RejectedReportData(
                each.Id,
                each.Field,
                each.Reason
            ))
        );
        if (message.Snapshot is { } json && Read<Snapshot>(json, "snapshot", faults) is { } snapshot)
        {
            var errors = snapshots.Validate(snapshot, property.Setup);
            faults.AddRange(errors.Take(1).Select(error => new RejectedReportData(null, $"snapshot.{error.Field}", error.Reason)));
            await db.SaveChangesAsync(cancellation);
            await (errors.Count == 0 ? snapshots.ApplyAsync(property, snapshot, cancellation) : Task.CompletedTask);
        }

        foreach (var fault in faults)
        {
            await events.RaiseAsync(property.Id, EventType.ReportRejected, fault, cancellation);
        }
    }

    private static T? Read<T>(JsonElement json, string place, List<RejectedReportData> faults)
    {
        try
        {
            return json.Deserialize<T>(Json.Options);
        }
        catch (JsonException error)
        {
            var (field, reason) = error.Explain(typeof(T));
            faults.Add(new RejectedReportData(null, field is "body" ? place : $"{place}.{field}", reason));
            return default;
        }
    }
}
