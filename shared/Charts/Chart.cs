using System.Globalization;
using System.Xml.Linq;

namespace Headroom.Charts;

public enum Ink
{
    Main,
    Second,
    Third,
    Quiet,
    Dark,
}

/// <summary>
/// A chart as inline SVG, so that it needs no script and prints. Positions are percentages, so that it fills any width
/// while its text keeps its size.
/// </summary>
/// <param name="Summary">What it shows, for those who cannot see it.</param>
public abstract record Chart(string Summary)
{
    /// <summary>The style sheet of a page with charts.</summary>
    public static string Styles { get; } = new StreamReader(typeof(Chart).Assembly.GetManifestResourceStream("Charts.css")!).ReadToEnd();

    /// <summary>All text in it is escaped.</summary>
    public string ToHtml() => Figure().ToString(SaveOptions.DisableFormatting);

    private protected abstract XElement Figure();

    private protected static string Colour(Ink ink) =>
        ink switch
        {
            Ink.Main => "#17695f",
            Ink.Second => "#c0672d",
            Ink.Third => "#4a6fa5",
            Ink.Dark => "#22292b",
            _ => "#98a2a3",
        };

    private protected static XAttribute Set(string name, object value) => new(name, value is double number ? Math.Round(number, 2) : value);

    private protected static XAttribute Percent(string name, double share) =>
        new(name, string.Create(CultureInfo.InvariantCulture, $"{100 * share:0.##}%"));

    private protected XElement Canvas(double height, params object?[] content) =>
        new("svg", Set("role", "img"), Set("aria-label", Summary), Set("width", "100%"), Set("height", height), content);
}
