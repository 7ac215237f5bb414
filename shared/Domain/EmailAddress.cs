using System.Diagnostics.CodeAnalysis;
using System.Net.Mail;

namespace Headroom.Domain;

public static class EmailAddress
{
    public const string Rule = "must be one plain address, such as ana@example.com.";

    public static bool IsValid([NotNullWhen(true)] string? text) =>
        text is { Length: <= 254 }
        && !text.Any(sign => char.IsControl(sign) || char.IsWhiteSpace(sign))
        && MailAddress.TryCreate(text, out var parsed)
        && parsed.Address == text;
}
