using System.Xml.Linq;

namespace Headroom.Demand.OpenTravel;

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
