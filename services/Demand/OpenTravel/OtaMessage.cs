using System.Xml;
using System.Xml.Linq;

namespace Headroom.Demand.OpenTravel;

internal sealed class UnreadableOtaException(string message) : Exception(message);

/// <summary>An OpenTravel message with reservations. It is read in memory, and only named fields leave it, so card data goes no further.</summary>
internal sealed class OtaMessage(XElement root)
{
    public const string Notification = "OTA_HotelResNotifRQ",
        Modification = "OTA_HotelResModifyNotifRQ",
        Cancellation = "OTA_CancelRQ",
        Retrieval = "OTA_ResRetrieveRS";

    private const int MaxDepth = 64;

    private static readonly string[] Kinds = [Notification, Modification, Cancellation, Retrieval];

    public string Kind => root.Name.LocalName;

    public string? EchoToken => root.Attr("EchoToken");

    public IEnumerable<OtaReservation> Reservations =>
        Kind switch
        {
            Notification => Read(root.Find("HotelReservations", "HotelReservation"), root.Attr("ResStatus")),
            Modification => Read(root.Find("HotelResModifies", "HotelResModify"), root.Attr("ResStatus") ?? "Modify"),
            Cancellation => Read([root], root.Attr("CancelType") is "Initiate" or "Ignore" ? "Ignore" : "Cancel"),
            _ => Read(root.Find("ReservationsList", "HotelReservation"), root.Attr("ResStatus")),
        };

    /// <exception cref="UnreadableOtaException">It is another kind of message.</exception>
    public static OtaMessage In(XElement document) =>
        new(
            document.DescendantsAndSelf().FirstOrDefault(each => Kinds.Contains(each.Name.LocalName))
                ?? throw new UnreadableOtaException($"The message must be an {string.Join(", ", Kinds[..^1])} or {Kinds[^1]}.")
        );

    /// <exception cref="UnreadableOtaException">It has a DTD, or is not XML.</exception>
    public static XElement Parse(byte[] body)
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
            return XDocument.Load(reader).Root!;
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

    /// <summary>A retrieval's time is that of the asking, which says nothing of its reservations.</summary>
    private IEnumerable<OtaReservation> Read(IEnumerable<XElement> reservations, string? status) =>
        reservations.Select(each => new OtaReservation(each, status, Kind == Retrieval ? null : root.Attr("TimeStamp")));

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
