using System.Xml.Linq;

namespace Headroom.Demand.OpenTravel;

/// <summary>An OTA_HotelResNotifRS for a notification, and an OTA_NotifReportRQ, which is its acknowledgement, for a retrieval.</summary>
internal static class OtaReply
{
    /// <summary>OpenTravel's codes for "business rule" and "unable to process".</summary>
    private const string BusinessRule = "3",
        UnableToProcess = "450";

    private static readonly XNamespace Ota = "http://www.opentravel.org/OTA/2003/05";

    public static string Refusal(string reason, DateTimeOffset now) =>
        Write(Root("OTA_HotelResNotifRS", null, now, new XElement(Ota + "Errors", Fault("Error", null, reason))), null);

    /// <summary>A notification with any error has no Success, so that its sender tries again. What was recorded of it is not doubled then.</summary>
    public static string To(OtaMessage message, IReadOnlyList<OtaReservation> reservations, DateTimeOffset now)
    {
        var failed = reservations.Where(each => each.Errors.Count > 0).ToList();
        var recorded = Group(
            "HotelReservations",
            reservations
                .Except(failed)
                .Select(each => new XElement(
                    Ota + "HotelReservation",
                    new XElement(
                        Ota + "UniqueID",
                        new XAttribute("Type", each.UniqueId.Attr("Type") ?? "14"),
                        new XAttribute("ID", each.Id)
                    )
                ))
        );
        IEnumerable<XElement> Faults(string name) =>
            failed.Select(each =>
                Fault(name, each.Id, string.Join(" ", each.Errors.Select(error => $"{error.Field}: {error.Reason}").Distinct()))
            );

        var success = new XElement(Ota + "Success");
        return Write(
            message.IsNotification
                ? Root(
                    "OTA_HotelResNotifRS",
                    message.EchoToken,
                    now,
                    failed.Count > 0 ? [Group("Errors", Faults("Error"))] : new[] { success, recorded }
                )
                : Root(
                    "OTA_NotifReportRQ",
                    message.EchoToken,
                    now,
                    success,
                    Group("Warnings", Faults("Warning")),
                    Group("NotifDetails", [Group("HotelNotifReport", [recorded])])
                ),
            message.Envelope
        );
    }

    private static XElement Root(string name, string? echoToken, DateTimeOffset now, params XElement?[] content) =>
        new(
            Ota + name,
            new XAttribute("Version", "1.000"),
            new XAttribute("TimeStamp", now),
            echoToken is null ? null : new XAttribute("EchoToken", echoToken),
            content
        );

    /// <summary>The schema allows no empty list.</summary>
    private static XElement? Group(string name, IEnumerable<XElement?> items) =>
        items.OfType<XElement>().ToList() is [_, ..] some ? new XElement(Ota + name, some) : null;

    private static XElement Fault(string name, string? id, string text) =>
        new(
            Ota + name,
            new XAttribute("Type", BusinessRule),
            new XAttribute("Code", UnableToProcess),
            Identifier.IsValid(id) ? new XAttribute("RecordID", id) : null,
            text
        );

    private static string Write(XElement reply, XNamespace? soap) =>
        $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{(soap is null ? reply : new XElement(soap + "Envelope", new XElement(soap + "Body", reply)))}\n";
}
