namespace Headroom.ServiceDefaults.Storage;

/// <summary>Patterns for LIKE in which a user's text stays text.</summary>
public static class Like
{
    public const string Escape = @"\";

    public static string Exactly(string text) =>
        string.Concat(text.Where(sign => !char.IsControl(sign)).Select(sign => sign is '%' or '_' or '\\' ? $"{Escape}{sign}" : $"{sign}"));

    public static string Containing(string text) => $"%{Exactly(text)}%";
}
