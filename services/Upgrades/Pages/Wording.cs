using System.Globalization;

namespace Headroom.Upgrades.Pages;

/// <summary>How mail and pages put things to a guest.</summary>
internal static class Wording
{
    public static string Nights(int count) => count == 1 ? "1 night" : $"{count} nights";

    public static string Describe(Stay stay) =>
        string.Create(CultureInfo.InvariantCulture, $"{Nights(stay.Length)} from {stay.Arrival:dddd d MMMM yyyy}");

    public static string Describe(TimeSpan time) => Math.Floor(time.TotalMinutes + 0.1) switch
    {
        < 1 => "less than a minute",
        1 => "1 minute",
        < 120 and var minutes => $"{minutes} minutes",
        var minutes => $"{Math.Floor(minutes / 60)} hours",
    };
}
