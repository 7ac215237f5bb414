using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace Headroom.Upgrades.Mail;

/// <summary>One connection to the mail server, opened when the first mail needs it.</summary>
internal sealed class SmtpSession(SmtpServer server) : IAsyncDisposable
{
    private readonly SmtpClient client = new() { Timeout = 30_000 };

    /// <summary>Only a refusal of this recipient or this content is final. Anything else may be mended by the operator, or pass.</summary>
    public static bool IsFinal(Exception error) =>
        error
            is ParseException
                or SmtpCommandException
            {
                ErrorCode: SmtpErrorCode.RecipientNotAccepted or SmtpErrorCode.MessageNotAccepted,
                StatusCode: >= SmtpStatusCode.MailboxUnavailable,
            };

    public async Task SendAsync(OutgoingMail mail, CancellationToken cancellation)
    {
        using var message = Compose(mail);
        if (!client.IsConnected)
        {
            await ConnectAsync(cancellation);
        }

        await client.SendAsync(message, cancellation);
    }

    public async ValueTask DisposeAsync()
    {
        await client.DisconnectAsync(quit: true);
        client.Dispose();
    }

    private async Task ConnectAsync(CancellationToken cancellation)
    {
        var (address, login) = (server.Address, server.Address.Credentials());
        var security =
            address.Scheme == "smtps" ? SecureSocketOptions.SslOnConnect
            : login is not null && !address.IsLoopback ? SecureSocketOptions.StartTls // A password never crosses a network in the clear.
            : SecureSocketOptions.StartTlsWhenAvailable;
        await client.ConnectAsync(address.IdnHost, Math.Max(address.Port, 0), security, cancellation);
        if (login is var (user, password))
        {
            await client.AuthenticateAsync(user, password, cancellation);
        }
    }

    private MimeMessage Compose(OutgoingMail mail)
    {
        var message = new MimeMessage
        {
            MessageId = $"{mail.MessageId:N}@{server.From.Domain}",
            From = { new MailboxAddress(string.IsNullOrEmpty(server.From.Name) ? mail.SenderName : server.From.Name, server.From.Address) },
            To = { new MailboxAddress("", mail.To) },
            Subject = mail.Subject,
            Body = new BodyBuilder { TextBody = mail.Text, HtmlBody = mail.Html }.ToMessageBody(),
        };
        if (mail.UnsubscribeUrl is not null)
        {
            message.Headers.Add(HeaderId.ListUnsubscribe, $"<{mail.UnsubscribeUrl}>");
            message.Headers.Add(HeaderId.ListUnsubscribePost, "List-Unsubscribe=One-Click");
        }

        return message;
    }
}
