using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MimeKit;

namespace Headroom.Upgrades.Mail;

/// <param name="Authorities">Trusted in place of the system's, for a server with a private certificate.</param>
internal sealed record SmtpServer(
    Uri Address,
    MailboxAddress From,
    bool RequiresTls,
    X509Certificate2Collection? Authorities,
    Dkim? Dkim,
    int MailsAMinute
);

/// <param name="Server">Null while mail stays in the mailbox page.</param>
internal sealed record MailSettings(SmtpServer? Server)
{
    public static MailSettings Read(IConfiguration configuration)
    {
        if (configuration.Address("SMTP", "smtp", "smtps") is not { } address)
        {
            return new MailSettings(Server: null);
        }

        if (!MailboxAddress.TryParse(configuration.Text("MAIL_FROM") ?? "", out var from) || from.Domain is "")
        {
            throw new SettingException("MAIL_FROM", "must be the address that mail is sent from, such as upgrades@example.com.");
        }

        var requiresTls = configuration.Text("SMTP_TLS") switch
        {
            null => !address.IsLoopback,
            "required" => true,

            // A password never crosses a network in the clear.
            "optional" => address.Credentials() is not null && !address.IsLoopback,
            _ => throw new SettingException("SMTP_TLS", "must be required or optional."),
        };
        return new MailSettings(
            new SmtpServer(
                address,
                from,
                requiresTls,
                ReadAuthorities(configuration),
                Dkim.Read(configuration, from),
                configuration.Count("MAIL_RATE_LIMIT") ?? 600
            )
        );
    }

    private static X509Certificate2Collection? ReadAuthorities(IConfiguration configuration)
    {
        if (configuration.Text("SMTP_CA") is not { } file)
        {
            return null;
        }

        try
        {
            var authorities = new X509Certificate2Collection();
            authorities.ImportFromPemFile(file);
            return authorities.Count > 0 ? authorities : throw new CryptographicException("It holds none.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException)
        {
            throw new SettingException("SMTP_CA", $"must be the path of a PEM file of certificates. {error.Message}");
        }
    }
}
