using System.Xml.Linq;

namespace Headroom.Charts;

/// <param name="Points">A curve of one point is drawn as a dot.</param>
public sealed record Curve(string Name, IReadOnlyList<(double X, double Y)> Points, Ink Ink);

/// <summary>One quantity against another.</summary>
public sealed record CurveChart(string Summary, string Axis, IReadOnlyList<Curve> Curves) : GridChart(Summary)
{
    private protected override XElement Figure()
    {
        var points = Curves.SelectMany(curve => curve.Points).ToList();
        var (across, up) = (new Scale(points.Select(point => point.X)), new Scale(points.Select(point => point.Y)));
        var marks = Curves.Select(curve =>
            curve.Points is [var (x, y)]
                ? Dot(curve, Percent("cx", across.Along(x)), Y(y, up), radius: 6)
                : Line(curve.Points.Select(point => (across.Along(point.X), Y(point.Y, up))), Pen(curve.Ink, Stroke.Line))
        );
        var keys = Curves.Select(curve =>
            curve.Points.Count == 1 ? Key(curve.Name, Dot(curve, Set("cx", 9), 5, radius: 5)) : Key(curve.Name, curve.Ink, Stroke.Line)
        );
        return Frame(
            up,
            across.Ticks.Select(tick => Label(Scale.Label(tick), across.Along(tick), isMinor: false)).Concat(marks),
            keys,
            Axis
        );
    }

    private static XElement Dot(Curve curve, XAttribute x, double y, int radius) =>
        new("circle", x, Set("cy", y), Set("r", radius), Set("fill", Colour(curve.Ink)));
}
