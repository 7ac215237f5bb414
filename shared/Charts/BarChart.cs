using System.Xml.Linq;

namespace Headroom.Charts;

/// <param name="Text">The value as the reader should see it.</param>
/// <param name="Range">An interval, drawn as a whisker.</param>
public sealed record Bar(string Name, double Value, string Text, Ink Ink = Ink.Main, (double Low, double High)? Range = null);

/// <summary>Bars that lie flat, each under its name.</summary>
public sealed record BarChart(string Summary, IReadOnlyList<Bar> Bars)
    : Chart($"{Summary}: {string.Join(", ", Bars.Select(bar => $"{bar.Name} {bar.Text}"))}")
{
    private const int RowHeight = 46;

    private protected override XElement Figure()
    {
        var values = Bars.SelectMany(bar => new[] { 0, bar.Value, bar.Range?.Low ?? 0, bar.Range?.High ?? 0 }).DefaultIfEmpty().ToList();
        var (least, span) = (values.Min(), Math.Max(values.Max() - values.Min(), double.Epsilon));
        return new XElement("figure", Set("class", "chart"), Canvas(Bars.Count * RowHeight, Bars.Select(Row)));

        XElement Row(Bar bar, int index) =>
            new(
                "svg",
                Set("y", index * RowHeight),
                new XElement("text", Set("class", "name"), Set("y", 15), bar.Name),
                new XElement("text", Set("class", "name"), Percent("x", 1), Set("y", 15), Set("text-anchor", "end"), bar.Text),
                Stretch(least, least + span, 14, "#f0ede6"),
                Stretch(Math.Min(bar.Value, 0), Math.Max(bar.Value, 0), 14, Colour(bar.Ink)),
                bar.Range is var (low, high) ? Stretch(low, high, 2, Colour(Ink.Dark)) : null
            );

        XElement Stretch(double from, double to, int height, string colour) =>
            new(
                "rect",
                Percent("x", (from - least) / span),
                Percent("width", (to - from) / span),
                Set("y", 29 - (height / 2)),
                Set("height", height),
                Set("rx", 3),
                Set("fill", colour)
            );
    }
}
