using System.Text.RegularExpressions;
using MailKit.Net.Smtp;
using MimeKit;

namespace Headroom.Upgrades.Mail;

internal enum SmtpFailure
{
    /// <summary>It may pass, or be mended by the operator.</summary>
    Temporary,
    ThisMail,
    NoSuchAddress,
}

internal static partial class SmtpFailures
{
    /// <summary>
    /// Servers refuse a wrong sender, a full quota or relaying with permanent codes too, often in answer to the recipient. That must
    /// neither end a mail nor suppress its guest, so an address is unknown only if the server says so.
    /// </summary>
    public static SmtpFailure KindOf(Exception error) =>
        error switch
        {
            ParseException => SmtpFailure.ThisMail,
            SmtpCommandException { StatusCode: >= SmtpStatusCode.MailboxUnavailable } refusal => refusal.ErrorCode switch
            {
                _ when AboutUs().IsMatch(refusal.Message) => SmtpFailure.Temporary,
                SmtpErrorCode.RecipientNotAccepted when refusal.Message.StartsWith("5.7.", StringComparison.Ordinal) =>
                    SmtpFailure.Temporary,
                SmtpErrorCode.RecipientNotAccepted or SmtpErrorCode.MessageNotAccepted => NoMailbox().IsMatch(refusal.Message)
                    ? SmtpFailure.NoSuchAddress
                    : SmtpFailure.ThisMail,
                _ => SmtpFailure.Temporary,
            },
            _ => SmtpFailure.Temporary,
        };

    /// <summary>For the log. Servers quote the recipient, which is left out.</summary>
    public static string Describe(Exception error) => AnAddress().Replace(error.Message, "(address)");

    [GeneratedRegex(
        @"^5\.(1\.[78]|4\.5)\b|\bsender (address )?(rejected|verify)|is not verified|\brelay(ing)? (access )?(denied|not)|unable to relay",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex AboutUs();

    [GeneratedRegex(
        @"^5\.1\.(1|2|3|6|10)\b|user unknown|unknown user|no such user|recipient not found|mailbox unavailable",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NoMailbox();

    [GeneratedRegex(@"\S+@\S+")]
    private static partial Regex AnAddress();
}
