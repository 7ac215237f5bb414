using System.Text.Json;
using Headroom.Demand.Bookings;
using Headroom.Demand.Properties;
using Microsoft.AspNetCore.Mvc;

namespace Headroom.Demand.Intake;

/// <summary>A <see cref="BookingBatch"/> whose items are read one by one, so that a malformed one does not hold up the rest.</summary>
internal sealed record LooseBatch(IReadOnlyList<JsonElement> Bookings);

internal static class IntakeEndpoints
{
    public const int MaxBytes = 4 * 1024 * 1024;

    public static void MapIntake(this IEndpointRouteBuilder routes)
    {
        var property = routes.MapProperty("Bookings", Scope.Bookings).WithMetadata(new RequestSizeLimitAttribute(MaxBytes));
        property
            .MapPost("/bookings", RecordAsync)
            .WithMetadata(new RawBody("application/json", typeof(BookingBatch)))
            .WithSummary("Report up to 1,000 bookings at once; a bad one does not hold up the rest");
        property.MapDelete("/bookings/{bookingId}", CancelAsync).WithSummary("Cancel a booking by its id alone, even before it is known");
        property.MapPut("/snapshot", CorrectAsync).WithSummary("Correct stock and prices with the back office's own count");
        property
            .MapPost("/heartbeat", (string propertyId, DemandDb db, PlatformClock clock, CancellationToken cancellation) =>
                db.ChangeAsync(propertyId, found => Heard(db, found, clock), cancellation)
            )
            .WithSummary("Say that the feed is alive though there is nothing to report");
    }

    private static Task<Results<Ok<BatchResult>, ProblemHttpResult>> RecordAsync(
        string propertyId,
        LooseBatch batch,
        DemandDb db,
        Batches batches,
        CancellationToken cancellation
    ) =>
        db.ChangeAsync<Ok<BatchResult>>(
            propertyId,
            async property =>
                batch.Bookings.Count > Batches.MaxBookings
                    ? Problems.Invalid("bookings", Batches.Rule)
                    : TypedResults.Ok(await batches.RecordAsync(property, batch.Bookings, cancellation)),
            cancellation
        );

    private static Task<Results<NoContent, ProblemHttpResult>> CancelAsync(
        string propertyId,
        string bookingId,
        long? version,
        DemandDb db,
        BookingRecorder recorder,
        CancellationToken cancellation
    ) =>
        db.ChangeAsync<NoContent>(
            propertyId,
            async property =>
            {
                if (!Identifier.IsValid(bookingId) || version < 1)
                {
                    return version < 1
                        ? Problems.Invalid("version", "must be above that of the booking's last report.")
                        : Problems.Invalid("id", Identifier.Rule);
                }

                var rooms = (await recorder.CancelAsync(property, bookingId, version, cancellation)).Bookings.Values;
                return rooms.Any(room => room.Status != BookingStatus.Cancelled)
                    ? Problems.Conflict("version: is not above that of the booking's last report, so the booking stands.")
                    : TypedResults.NoContent();
            },
            cancellation
        );

    private static Task<Results<Ok<SnapshotResult>, ProblemHttpResult>> CorrectAsync(
        string propertyId,
        Snapshot snapshot,
        DemandDb db,
        Snapshots snapshots,
        CancellationToken cancellation
    ) =>
        db.ChangeAsync<Ok<SnapshotResult>>(
            propertyId,
            async property =>
                snapshots.Validate(snapshot, property.Setup) is { Count: > 0 } errors
                    ? Problems.Invalid(errors)
                    : TypedResults.Ok(await snapshots.ApplyAsync(property, snapshot, cancellation)),
            cancellation
        );

    private static Task<Results<NoContent, ProblemHttpResult>> Heard(DemandDb db, Property property, PlatformClock clock)
    {
        db.Hear(property, clock.Now);
        return Task.FromResult<Results<NoContent, ProblemHttpResult>>(TypedResults.NoContent());
    }
}
