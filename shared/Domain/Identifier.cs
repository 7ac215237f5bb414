using System.Diagnostics.CodeAnalysis;

namespace Headroom.Domain;

/// <summary>
/// The ids and codes that a back office chooses. They appear in routes, so they hold nothing that a URL treats specially.
/// </summary>
public static class Identifier
{
    public const string Rule = "must be 1 to 64 letters, digits or the signs - _ . : and start with a letter or digit.";

    public static bool IsValid([NotNullWhen(true)] string? id) =>
        id is { Length: > 0 and <= 64 }
        && char.IsAsciiLetterOrDigit(id[0])
        && id.All(sign => char.IsAsciiLetterOrDigit(sign) || "-_.:".Contains(sign));
}
