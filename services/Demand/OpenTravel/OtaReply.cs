using System.Xml.Linq;

namespace Headroom.Demand.OpenTravel;

/// <summary>A request's own RS, and for a retrieval the OTA_NotifReportRQ that acknowledges it.</summary>
internal static class OtaReply
{
    /// <summary>OpenTravel's codes for "business rule" and "unable to process".</summary>
    private const string BusinessRule = "3",
        UnableToProcess = "450";

    private static readonly XNamespace Ota = "http://www.opentravel.org/OTA/2003/05";

    public static XElement Refusal(string reason, DateTimeOffset now) =>
        Root("OTA_HotelResNotifRS", null, now, new XElement(Ota + "Errors", Fault("Error", null, reason)));

    /// <summary>A request with any error has no Success, so that its sender tries again. What was recorded of it is not doubled then.</summary>
    public static XElement To(OtaMessage message, IReadOnlyList<OtaReservation> reservations, DateTimeOffset now)
    {
        var failed = reservations.Where(each => each.Errors.Count > 0).ToList();
        var ids = reservations
            .Except(failed)
            .Select(each => new XElement(
                Ota + "UniqueID",
                new XAttribute("Type", each.UniqueId.Attr("Type") ?? "14"),
                new XAttribute("ID", each.Id)
            ));
        XElement? Recorded(string list, string item) => Group(list, ids.Select(id => new XElement(Ota + item, id)));

        var success = new XElement(Ota + "Success");
        if (message.Kind == OtaMessage.Retrieval)
        {
            var report = Group("HotelNotifReport", [Recorded("HotelReservations", "HotelReservation")]);
            return Root(
                "OTA_NotifReportRQ",
                message.EchoToken,
                now,
                success,
                Group("Warnings", Faults("Warning", failed)),
                Group("NotifDetails", [report])
            );
        }

        var recorded = message.Kind switch
        {
            OtaMessage.Notification => Recorded("HotelReservations", "HotelReservation"),
            OtaMessage.Modification => Recorded("HotelResModifies", "HotelResModify"),
            _ => ids.SingleOrDefault(),
        };
        var reply = Root(
            $"{message.Kind[..^1]}S",
            message.EchoToken,
            now,
            failed.Count > 0 ? [Group("Errors", Faults("Error", failed))] : [success, recorded]
        );
        if (message.Kind == OtaMessage.Cancellation)
        {
            reply.SetAttributeValue(
                "Status",
                failed.Count > 0 ? "Unsuccessful"
                    : reservations[0].Action == OtaAction.Cancel ? "Cancelled"
                    : "Ignored"
            );
        }

        return reply;
    }

    private static IEnumerable<XElement> Faults(string name, List<OtaReservation> failed) =>
        failed.Select(each =>
            Fault(name, each.Id, string.Join(" ", each.Errors.Select(error => $"{error.Field}: {error.Reason}").Distinct()))
        );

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
}
