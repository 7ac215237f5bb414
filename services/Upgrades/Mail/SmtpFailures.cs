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
    /// <summary>A server that will not relay for us says so with a permanent code too, and that must not suppress every guest.</summary>
    public static SmtpFailure KindOf(Exception error) =>
        error switch
        {
            ParseException => SmtpFailure.ThisMail,
            SmtpCommandException { StatusCode: >= SmtpStatusCode.MailboxUnavailable } refusal => refusal.ErrorCode switch
            {
                SmtpErrorCode.RecipientNotAccepted when AboutUs().IsMatch(refusal.Message) => SmtpFailure.Temporary,
                SmtpErrorCode.RecipientNotAccepted when refusal.StatusCode != SmtpStatusCode.ExceededStorageAllocation =>
                    SmtpFailure.NoSuchAddress,
                SmtpErrorCode.MessageNotAccepted when refusal.Message.StartsWith("5.1.", StringComparison.Ordinal) =>
                    SmtpFailure.NoSuchAddress,
                SmtpErrorCode.RecipientNotAccepted or SmtpErrorCode.MessageNotAccepted => SmtpFailure.ThisMail,
                _ => SmtpFailure.Temporary,
            },
            _ => SmtpFailure.Temporary,
        };

    /// <summary>For the log. Servers quote the recipient, which is left out.</summary>
    public static string Describe(Exception error) => AnAddress().Replace(error.Message, "(address)");

    [GeneratedRegex(@"^5\.7\.|\brelay(ing)? (access )?(denied|not)|unable to relay", RegexOptions.IgnoreCase)]
    private static partial Regex AboutUs();

    [GeneratedRegex(@"\S+@\S+")]
    private static partial Regex AnAddress();
}
