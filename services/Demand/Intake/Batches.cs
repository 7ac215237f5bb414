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

    public async Task<BatchResult> RecordAsync(Property property, IReadOnlyList<JsonElement> items, CancellationToken cancellation)
    {
        var (good, rejected) = (new List<BookingReport>(), new List<RejectedReport>());
        foreach (var (index, item) in items.Index())
        {
            var (report, fault) = Read<BookingReport>(item);
            var booking = report?.Booking.WithDatesOfLegs();
            if ((fault ?? booking!.Validate(report!.Id, property.Setup).FirstOrDefault()) is { } error)
            {
                var id = item.ValueKind == JsonValueKind.Object && item.TryGetProperty("id", out var given) ? $"{given}" : null;
                rejected.Add(
                    new RejectedReport(
                        index,
                        Identifier.IsValid(id) ? id : null,
                        error.Field.Replace("booking.", "", StringComparison.Ordinal),
                        error.Reason
                    )
                );
            }
            else
            {
                good.Add(report! with { Booking = booking! });
            }
        }

        var recorded = await recorder.RecordAsync(property, good, cancellation);
        return new BatchResult(recorded.Created, recorded.Changed, recorded.Unchanged, recorded.Outdated, rejected);
    }

    /// <summary>The broker has no reply, so what is wrong goes into the event feed. A property that is not set up yet is tried again later.</summary>
    public async Task HandleAsync(BackOfficeReported message, CancellationToken cancellation)
    {
        var property = await db.Properties.FindAsync([message.PropertyId], cancellation)
            ?? throw new InvalidOperationException($"There is no property '{message.PropertyId}'.");
        List<RejectedReportData> faults = message.Bookings switch
        {
            null => [],
            { ValueKind: JsonValueKind.Array } items when items.GetArrayLength() <= MaxBookings =>
            [
                .. (await RecordAsync(property, [.. items.EnumerateArray()], cancellation)).Rejected.Select(each => new RejectedReportData(
                    each.Id,
                    each.Field,
                    each.Reason
                )),
            ],
            _ => [new(null, "bookings", Rule)],
        };
        if (message.Snapshot is { } json)
        {
            var (snapshot, fault) = Read<Snapshot>(json);
            if ((fault ?? snapshots.Validate(snapshot!, property.Setup).FirstOrDefault()) is { } error)
            {
                faults.Add(new RejectedReportData(null, $"snapshot.{error.Field}", error.Reason));
            }
            else
            {
                await db.SaveChangesAsync(cancellation);
                await snapshots.ApplyAsync(property, snapshot!, cancellation);
            }
        }

        foreach (var fault in faults)
        {
            await events.RaiseAsync(property.Id, EventType.ReportRejected, fault, cancellation);
        }
    }

    private static (T? Value, FieldError? Fault) Read<T>(JsonElement json)
        where T : class
    {
        try
        {
            return json.Deserialize<T>(Json.Options) is { } value ? (value, null) : (null, new FieldError("body", "must be an object."));
        }
        catch (JsonException error)
        {
            return (null, error.Explain(typeof(T)));
        }
    }
}
