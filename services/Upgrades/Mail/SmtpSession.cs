using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace Headroom.Upgrades.Mail;

/// <summary>One connection to the mail server, opened when the first mail needs it.</summary>
internal sealed class SmtpSession(SmtpServer server) : IAsyncDisposable
{
    /// <summary>In milliseconds. RFC 5321 gives a server ten minutes to accept a mail, and giving up sooner could send it twice.</summary>
    private const int ToConnect = 30_000,
        ToSend = 600_000;

    private readonly SmtpClient client = new() { Timeout = ToConnect };

    public async Task SendAsync(OutgoingMail mail, CancellationToken cancellation)
    {
        using var message = Compose(mail);
        if (!client.IsConnected)
        {
            await ConnectAsync(cancellation);
        }

        client.Timeout = ToSend;
        await client.SendAsync(message, cancellation);
    }

    public async ValueTask DisposeAsync()
    {
        client.Timeout = ToConnect;
        await client.DisconnectAsync(quit: true);
        client.Dispose();
    }

    private async Task ConnectAsync(CancellationToken cancellation)
    {
        var (address, login) = (server.Address, server.Address.Credentials());
        var security =
            address.Scheme == "smtps" ? SecureSocketOptions.SslOnConnect
            : server.RequiresTls ? SecureSocketOptions.StartTls
            : SecureSocketOptions.StartTlsWhenAvailable;
        client.ServerCertificateValidationCallback = server.Authorities is null ? null : IsSignedByOwnAuthority;
        await client.ConnectAsync(address.IdnHost, Math.Max(address.Port, 0), security, cancellation);
        if (login is var (user, password))
        {
            await client.AuthenticateAsync(user, password, cancellation);
        }
    }

    private bool IsSignedByOwnAuthority(object sender, X509Certificate? certificate, X509Chain? presented, SslPolicyErrors errors)
    {
        using var chain = new X509Chain
        {
            ChainPolicy =
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
                DisableCertificateDownloads = true,
            },
        };
        chain.ChainPolicy.CustomTrustStore.AddRange(server.Authorities!);
        chain.ChainPolicy.ExtraStore.AddRange(presented?.ChainPolicy.ExtraStore ?? []);
        return (errors & ~SslPolicyErrors.RemoteCertificateChainErrors) == 0 && certificate is X509Certificate2 leaf && chain.Build(leaf);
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
        if (mail.Link is not null)
        {
            message.Headers.Add(HeaderId.ListUnsubscribe, $"<{Letter.UnsubscribeUrl(mail.Link)}>");
            message.Headers.Add(HeaderId.ListUnsubscribePost, "List-Unsubscribe=One-Click");
        }

        server.Dkim?.Sign(message);
        return message;
    }
}
