namespace Headroom.Domain;

public static class Languages
{
    public const string English = "en";

    /// <summary>The languages that guests are written to in, each with its own name for itself.</summary>
    public static IReadOnlyDictionary<string, string> Names { get; } =
        new OrderedDictionary<string, string>
        {
            [English] = "English",
            ["es"] = "Español",
            ["fr"] = "Français",
            ["de"] = "Deutsch",
            ["pt"] = "Português",
        };

    public static string Rule => $"must be one of {string.Join(", ", Names.Keys)}.";
}
