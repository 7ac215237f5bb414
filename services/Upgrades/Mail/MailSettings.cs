using MimeKit;

namespace Headroom.Upgrades.Mail;

/// <param name="Server">Null while mail stays in the mailbox page.</param>
internal sealed record MailSettings(SmtpServer? Server)
{
    public static MailSettings Read(IConfiguration configuration)
    {
        if (configuration.Address("SMTP", "smtp", "smtps") is not { } address)
        {
            return new MailSettings(Server: null);
        }

        return MailboxAddress.TryParse(configuration.Text("MAIL_FROM") ?? "", out var from) && from.Domain is not ""
            ? new MailSettings(new SmtpServer(address, from))
            : throw new SettingException("MAIL_FROM", "must be the address that mail is sent from, such as upgrades@example.com.");
    }
}

internal sealed record SmtpServer(Uri Address, MailboxAddress From);
