using System.Globalization;
using System.Xml.Linq;

namespace Headroom.Charts;

public enum Stroke
{
    Line,
    Dashes,
    Columns,
}

/// <param name="Values">One for each of the chart's labels. Null leaves a place out.</param>
public sealed record Series(string Name, IReadOnlyList<double?> Values, Ink Ink = Ink.Main, Stroke Stroke = Stroke.Line);

/// <summary>Lines and columns over evenly spaced labels.</summary>
/// <param name="Axis">What the labels are, where that is not plain.</param>
public sealed record PlotChart(string Summary, IReadOnlyList<string> Labels, IReadOnlyList<Series> Series, string? Axis = null) : Chart(Summary)
{
    private const int Height = 190;
    private const int MostLabels = 7;

    private protected override XElement Figure()
    {
        var scale = new Scale(Series.SelectMany(series => series.Values).OfType<double>());
        var every = Math.Max(1, (Labels.Count + MostLabels - 1) / MostLabels);
        var lines = new XElement(
            "svg", Set("viewBox", $"0 0 100 {Height}"), Set("preserveAspectRatio", "none"),
            Series.Where(series => series.Stroke != Stroke.Columns).Select(series => Line(series, scale)));
        return new XElement(
            "figure",
            Set("class", "chart plot"),
            Canvas(
                Height,
                scale.Ticks.Select(tick => GridLine(tick, scale)),
                Labels.Index().Where(each => each.Index % every == 0).Select((each, shown) => Label(each.Item, each.Index, shown % 2 == 1)),
                Series.Where(series => series.Stroke == Stroke.Columns).Select(series => Columns(series, scale)),
                lines),
            new XElement("figcaption", Series.Select(Key), Axis is null ? null : new XElement("span", Set("class", "axis-name"), Axis)));
    }

    private static double Y(double value, Scale scale) => Height * (1 - scale.Along(value));

    private static XElement GridLine(double tick, Scale scale) => new(
        "svg",
        Set("y", Y(tick, scale)),
        new XElement("line", Percent("x2", 1), Set("stroke", GridColour)),
        new XElement("text", Set("x", -8), Set("y", 4), Set("text-anchor", "end"), Scale.Label(tick)));

    private static XAttribute[] Pen(Series series) =>
    [
        Set("stroke", Colour(series.Ink)),
        Set("stroke-width", series.Stroke == Stroke.Columns ? 10 : 2.25),
        Set("stroke-dasharray", series.Stroke == Stroke.Dashes ? "5 4" : "none"),
    ];

    private static XElement Key(Series series) => new(
        "span",
        new XElement("svg", Set("width", 18), Set("height", 10), Set("aria-hidden", "true"), new XElement("path", Set("d", "M0 5h18"), Pen(series))),
        series.Name);

    private double X(int index) => (index + 0.5) / Labels.Count;

    private XElement Label(string text, int index, bool isMinor) => new(
        "text", isMinor ? Set("class", "minor") : null, Percent("x", X(index)), Set("y", Height + 18), Set("text-anchor", "middle"), text);

    private XElement Line(Series series, Scale scale) => new(
        "polyline",
        Set("points", string.Join(' ', series.Values.Index().Where(each => each.Item is not null).Select(each =>
            string.Create(CultureInfo.InvariantCulture, $"{100 * X(each.Index):0.##},{Y(each.Item!.Value, scale):0.#}")))),
        Pen(series), Set("fill", "none"), Set("stroke-linejoin", "round"), Set("vector-effect", "non-scaling-stroke"));

    private IEnumerable<XElement> Columns(Series series, Scale scale) =>
        from each in series.Values.Index()
        let value = each.Item ?? 0
        let width = 0.7 / Labels.Count
        select new XElement(
            "rect", Percent("x", X(each.Index) - (width / 2)), Percent("width", width), Set("y", Y(Math.Max(value, 0), scale)),
            Set("height", Math.Abs(Y(value, scale) - Y(0, scale))), Set("rx", 2), Set("fill", Colour(series.Ink)),
            new XElement("title", $"{Labels[each.Index]}: {Scale.Label(value)}"));
}
