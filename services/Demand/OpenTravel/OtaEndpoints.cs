using System.Text;
using System.Xml.Linq;
using Headroom.Demand.Bookings;
using Headroom.Demand.Intake;
using Headroom.Demand.Properties;
using Microsoft.AspNetCore.Mvc;

namespace Headroom.Demand.OpenTravel;

internal static class OtaEndpoints
{
    private const string Xml = "application/xml",
        Soap12 = "http://www.w3.org/2003/05/soap-envelope";

    public static void MapOpenTravel(this IEndpointRouteBuilder routes) =>
        routes
            .MapProperty("Bookings", Scope.Bookings)
            .MapPost("/ota", ReceiveAsync)
            .WithMetadata(new RequestSizeLimitAttribute(IntakeEndpoints.MaxBytes), new RawBody(Xml))
            .Produces<string>(contentType: Xml)
            .WithSummary("Report reservations, changes and cancellations as OpenTravel messages");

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
        XNamespace? envelope = null;
        try
        {
            var document = OtaMessage.Parse(body.ToArray());
            envelope = document.Name.LocalName == "Envelope" ? document.Name.Namespace : null;
            var message = OtaMessage.In(document);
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
                    return Send(OtaReply.To(message, reservations, clock.Now), envelope);
                },
                cancellation
            );
        }
        catch (UnreadableOtaException error)
        {
            return Send(OtaReply.Refusal(error.Message, clock.Now), envelope, StatusCodes.Status400BadRequest);
        }
    }

    /// <summary>A SOAP request gets a SOAP reply, with the content type of its version.</summary>
    private static ContentHttpResult Send(XElement reply, XNamespace? soap, int? status = null) =>
        TypedResults.Text(
            $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{(soap is null ? reply : new XElement(soap + "Envelope", new XElement(soap + "Body", reply)))}\n",
            soap is null ? Xml
                : soap == Soap12 ? "application/soap+xml"
                : "text/xml",
            Encoding.UTF8,
            status
        );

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
        var rooms = reservation.Rooms(
            property.Setup,
            (stored is null ? reservation.FirstVersion : reservation.Version) ?? next,
            stored?.Guest
        );
        await (reservation.Errors.Count == 0 ? recorder.RecordReservationsAsync(property, rooms, cancellation) : Task.CompletedTask);
    }
}
