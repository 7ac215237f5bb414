using Headroom.Demand.Bookings;
using Headroom.Demand.Intake;
using Headroom.Demand.Properties;
using Microsoft.AspNetCore.Mvc;

namespace Headroom.Demand.OpenTravel;

internal static class OtaEndpoints
{
    private const string Xml = "application/xml";

    public static void MapOpenTravel(this IEndpointRouteBuilder routes) =>
        routes
            .MapProperty("Bookings", Scope.Bookings)
            .MapPost("/ota", ReceiveAsync)
            .WithMetadata(new RequestSizeLimitAttribute(IntakeEndpoints.MaxBytes), new RawBody(Xml))
            .Produces<string>(contentType: Xml)
            .WithSummary($"Report reservations as an {OtaMessage.Notification} or an {OtaMessage.Retrieval}");

    private static async Task<Results<ContentHttpResult, ProblemHttpResult>> ReceiveAsync(
        string propertyId,
        HttpRequest request,
        DemandDb db,
        BookingRecorder recorder,
        PlatformClock clock,
        CancellationToken cancellation
    )
    {
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body, cancellation);
        try
        {
            var message = OtaMessage.Read(body.ToArray());
            var reservations = message.Reservations.ToList();
            _ = reservations.Count <= Batches.MaxBookings ? 0 : throw new UnreadableOtaException($"The reservations {Batches.Rule}");
            return await db.ChangeAsync<ContentHttpResult>(
                propertyId,
                async property =>
                {
                    foreach (var reservation in reservations)
                    {
                        await RecordAsync(reservation, property, db, recorder, clock.Now, cancellation);
                        await db.SaveChangesAsync(cancellation);
                    }

                    db.Hear(property, clock.Now);
                    return TypedResults.Text(OtaReply.To(message, reservations, clock.Now), Xml);
                },
                cancellation
            );
        }
        catch (UnreadableOtaException error)
        {
            return TypedResults.Text(OtaReply.Refusal(error.Message, clock.Now), Xml, statusCode: StatusCodes.Status400BadRequest);
        }
    }

    /// <summary>
    /// Versions are times. A cancellation that gives none counts as written now. A change that gives none counts as the
    /// next after the stored one, but cannot bring a cancelled booking back.
    /// </summary>
    private static async Task RecordAsync(
        OtaReservation reservation,
        Property property,
        DemandDb db,
        BookingRecorder recorder,
        DateTimeOffset now,
        CancellationToken cancellation
    )
    {
        reservation.Errors.Require(Identifier.IsValid(reservation.Id), "UniqueID", Identifier.Rule);
        if (reservation.Errors.Count > 0 || reservation.Action == OtaAction.Ignore)
        {
            return;
        }

        var stored = await db.Bookings.FindAsync([property.Id, reservation.Id], cancellation);
        if (reservation.Action == OtaAction.Cancel)
        {
            // Some senders stamp a cancellation with the time of the last change before it.
            var version =
                reservation.Version + 1
                ?? Math.Max(now.ToUnixTimeMilliseconds(), (stored?.Version ?? 0) + (stored?.Status == BookingStatus.Cancelled ? 0 : 1));
            await recorder.CancelAsync(property, reservation.Id, version, cancellation);
            return;
        }

        var next =
            stored is null ? 1
            : stored.Status == BookingStatus.Cancelled ? 0
            : stored.Version + 1;
        var rooms = reservation.Rooms(property.Setup, reservation.Version ?? next);
        await (reservation.Errors.Count == 0 ? recorder.RecordReservationsAsync(property, rooms, cancellation) : Task.CompletedTask);
    }
}
