using System.Globalization;
using System.Xml.Linq;

namespace Headroom.Charts;

/// <summary>A chart over grid lines, with values up the side, labels below and a key.</summary>
public abstract record GridChart(string Summary) : Chart(Summary)
{
    private protected const int Height = 190;

    private protected static double Y(double value, Scale scale) => Height * (1 - scale.Along(value));

    private protected static XElement Label(string text, double along, bool isMinor) =>
        new("text", isMinor ? Set("class", "minor") : null, Percent("x", along), Set("y", Height + 18), Set("text-anchor", "middle"), text);

    /// <param name="points">Each from 0 to 1 across, and in pixels down. The line is stretched to the width, and its stroke is not.</param>
    private protected static XElement Line(IEnumerable<(double Along, double Y)> points, XAttribute[] pen) =>
        new(
            "svg",
            Set("viewBox", $"0 0 100 {Height}"),
            Set("preserveAspectRatio", "none"),
            new XElement(
                "polyline",
                Set(
                    "points",
                    string.Join(
                        ' ',
                        points.Select(point => string.Create(CultureInfo.InvariantCulture, $"{100 * point.Along:0.##},{point.Y:0.#}"))
                    )
                ),
                pen,
                Set("fill", "none"),
                Set("stroke-linejoin", "round"),
                Set("vector-effect", "non-scaling-stroke")
            )
        );

    private protected static XAttribute[] Pen(Ink ink, Stroke stroke) =>
        [
            Set("stroke", Colour(ink)),
            Set("stroke-width", stroke == Stroke.Columns ? 10 : 2.25),
            Set("stroke-dasharray", stroke == Stroke.Dashes ? "5 4" : "none"),
        ];

    private protected static XElement Key(string name, XElement sample) =>
        new("span", new XElement("svg", Set("width", 18), Set("height", 10), Set("aria-hidden", "true"), sample), name);

    private protected static XElement Key(string name, Ink ink, Stroke stroke) =>
        Key(name, new XElement("path", Set("d", "M0 5h18"), Pen(ink, stroke)));

    private protected XElement Frame(Scale scale, IEnumerable<XElement> marks, IEnumerable<XElement> keys, string? axis) =>
        new(
            "figure",
            Set("class", "chart plot"),
            Canvas(Height, scale.Ticks.Select(tick => GridLine(tick, scale)), marks),
            new XElement("figcaption", keys, axis is null ? null : new XElement("span", Set("class", "axis-name"), axis))
        );

    private static XElement GridLine(double tick, Scale scale) =>
        new(
            "svg",
            Set("y", Y(tick, scale)),
            new XElement("line", Percent("x2", 1), Set("stroke", "#e4e0d7")),
            new XElement("text", Set("x", -8), Set("y", 4), Set("text-anchor", "end"), Scale.Label(tick))
        );
}
