using System.Xml;
using System.Xml.Linq;

namespace Headroom.Demand.OpenTravel;

internal sealed class UnreadableOtaException(string message) : Exception(message);

/// <summary>An OpenTravel message with reservations. It is read in memory, and only named fields leave it, so card data goes no further.</summary>
internal sealed class OtaMessage(XElement root)
{
    public const string Notification = "OTA_HotelResNotifRQ",
        Retrieval = "OTA_ResRetrieveRS";

    private const int MaxDepth = 64;

    public bool IsNotification => root.Name.LocalName == Notification;

    /// <summary>A SOAP request gets a SOAP reply.</summary>
    public XNamespace? Envelope => root.Document!.Root!.Name is { LocalName: "Envelope" } name ? name.Namespace : null;

    public string? EchoToken => root.Attr("EchoToken");

    public IEnumerable<OtaReservation> Reservations =>
        root.Find(IsNotification ? "HotelReservations" : "ReservationsList", "HotelReservation")
            .Select(reservation => new OtaReservation(reservation, root.Attr("ResStatus"), IsNotification ? root.Attr("TimeStamp") : null));

    /// <exception cref="UnreadableOtaException">It has a DTD, is not XML, or is another kind of message.</exception>
    public static OtaMessage Read(byte[] body)
    {
        try
        {
            // Reading an element's text recurses, so the depth is checked before any tree is built.
            using var scout = Open(body);
            while (scout.Read())
            {
                _ = scout.Depth <= MaxDepth ? 0 : throw new UnreadableOtaException($"The message is nested more than {MaxDepth} deep.");
            }

            using var reader = Open(body);
            return XDocument.Load(reader).Descendants().FirstOrDefault(each => each.Name.LocalName is Notification or Retrieval) is { } root
                ? new OtaMessage(root)
                : throw new UnreadableOtaException($"The message must be an {Notification} or an {Retrieval}.");
        }
        catch (XmlException error)
        {
            // The parser's own words may quote the message.
            throw new UnreadableOtaException(
                error.Message.Contains("DTD", StringComparison.Ordinal)
                    ? "The message has a DTD, which is not allowed."
                    : $"The message is not well-formed XML at line {error.LineNumber}, position {error.LinePosition}."
            );
        }
    }

    private static XmlReader Open(byte[] body) =>
        XmlReader.Create(
            new MemoryStream(body),
            new XmlReaderSettings
            {
                DtdProcessing = DtdProcessing.Prohibit,
                XmlResolver = null,
                IgnoreComments = true,
            }
        );
}

/// <summary>Senders differ on namespaces, so elements are found by their local names.</summary>
internal static class XmlPaths
{
    public static IEnumerable<XElement> Find(this XElement start, params string[] path) =>
        path.Aggregate<string, IEnumerable<XElement>>([start], (found, name) =>
            found.Elements().Where(each => each.Name.LocalName == name)
        );

    public static XElement? First(this XElement? start, params string[] path) => start?.Find(path).FirstOrDefault();

    public static string? Attr(this XElement? element, string name) =>
        element?.Attribute(name)?.Value.Trim() is { Length: > 0 } value ? value : null;

    public static string? Text(this XElement? element) =>
        element?.Value.ReplaceLineEndings(" ").Trim() is { Length: > 0 } value ? value : null;
}
