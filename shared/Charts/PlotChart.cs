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
public sealed record PlotChart(string Summary, IReadOnlyList<string> Labels, IReadOnlyList<Series> Series, string? Axis = null)
    : GridChart(Summary)
{
    private const int MostLabels = 7;

    private protected override XElement Figure()
    {
        var scale = new Scale(Series.SelectMany(series => series.Values).OfType<double>());
        var every = Math.Max(1, (Labels.Count + MostLabels - 3) / (MostLabels - 1));
        IEnumerable<XElement> marks =
        [
            .. Labels
                .Index()
                .Where(each => each.Index % every == 0)
                .Select((each, shown) => Label(each.Item, X(each.Index), shown % 2 == 1)),
            .. Series.Where(series => series.Stroke == Stroke.Columns).SelectMany(series => Columns(series, scale)),
            .. from series in Series
            where series.Stroke != Stroke.Columns
            let points = series
                .Values.Index()
                .Where(each => each.Item is not null)
                .Select(each => (X(each.Index), Y(each.Item!.Value, scale)))
            select Line(points, Pen(series.Ink, series.Stroke)),
        ];
        return Frame(scale, marks, Series.Select(series => Key(series.Name, series.Ink, series.Stroke)), Axis);
    }

    private double X(int index) => (index + 0.5) / Labels.Count;

    private IEnumerable<XElement> Columns(Series series, Scale scale) =>
        from each in series.Values.Index()
        let value = each.Item ?? 0
        let width = 0.7 / Labels.Count
        select new XElement(
            "rect",
            Percent("x", X(each.Index) - (width / 2)),
            Percent("width", width),
            Set("y", Y(Math.Max(value, 0), scale)),
            Set("height", Math.Abs(Y(value, scale) - Y(0, scale))),
            Set("rx", 2),
            Set("fill", Colour(series.Ink)),
            new XElement("title", $"{Labels[each.Index]}: {Scale.Label(value)}")
        );
}
