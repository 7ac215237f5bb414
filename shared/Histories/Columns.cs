namespace Headroom.Histories;

/// <summary>Where each column stands in a file. Names match whatever their case, spaces and underscores.</summary>
internal sealed class Columns(string[] header)
{
    private static readonly string[] Required = ["booking_id", "arrival", "departure", "class", "rate"];

    private readonly Dictionary<string, int> found = [];

    public int Count => header.Length;

    public IReadOnlyList<string> Missing => [.. Required.Where(name => IndexOf(name) < 0)];

    public static string Loosely(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    public int IndexOf(string name) =>
        found.TryGetValue(name, out var index) ? index : found[name] = Array.FindIndex(header, cell => Loosely(cell) == Loosely(name));
}
