using System.Security.Cryptography;
using Headroom.Platform.Tests.Support;
using MimeKit;
using MimeKit.Cryptography;
using Org.BouncyCastle.Crypto;

namespace Headroom.Platform.Tests;

public sealed class SmtpTests(Postgres postgres)
{
    private readonly int port = OwnPorts.Next();

    [Fact]
    public async Task Mail_waits_out_a_passing_failure_only_what_still_holds_is_sent_and_an_unknown_address_is_suppressed()
    {
        await using var platform = await StartAsync();
        var hotel = await Hotel.OpenAsync(platform.Api);
        await Task.WhenAll(
            hotel.BookAsync("stays", booking => booking with { Guest = new("busy@guest.example") }),
            hotel.BookAsync("cancels"),
            hotel.BookAsync("bounces", booking => booking with { Guest = new("nobody@guest.example") })
        );
        await hotel.RunCampaignAsync();
        Assert.Empty(await hotel.MailAsync());
        await hotel.CancelAsync("cancels");
        await hotel.SettleAsync();

        await using var server = new MailServer(port);

        await Eventually.PassesAsync(async () =>
            Assert.Equal(
                "Failed Dropped Sent",
                await platform.SqlAsync("SELECT string_agg(state, ' ' ORDER BY booking_id) FROM upgrades.mails")
            )
        );
        Assert.Equal("busy@guest.example", Assert.Single(server.Received).To.ToString());
        Assert.Equal((true, false), ((await hotel.TimelineAsync("bounces")).Suppressed, (await hotel.TimelineAsync("stays")).Suppressed));
    }

    [Fact]
    public async Task Mail_goes_only_over_trusted_TLS_within_the_rate_limit_and_with_both_unsubscribe_headers_signed()
    {
        using var folder = new ScratchFolder();
        using var key = RSA.Create(2048);
        using var own = Certificates.SelfSigned();
        using var impostor = Certificates.SelfSigned();
        await File.WriteAllTextAsync(folder["dkim.pem"], key.ExportPkcs8PrivateKeyPem());
        await File.WriteAllTextAsync(folder["ca.pem"], own.ExportCertificatePem());
        await using var platform = await StartAsync(
            ("SMTP_TLS", "required"),
            ("SMTP_CA", folder["ca.pem"]),
            ("DKIM_KEY", folder["dkim.pem"]),
            ("DKIM_SELECTOR", "headroom"),
            ("MAIL_RATE_LIMIT", "2")
        );
        var hotel = await Hotel.OpenAsync(platform.Api);
        await Task.WhenAll(
            "abc".Select(id => hotel.BookAsync($"{id}", booking => booking with { Guest = booking.Guest! with { Name = "Inês" } }))
        );
        await hotel.RunCampaignAsync();
        await hotel.SettleAsync();

        foreach (var untrusted in new[] { null, impostor })
        {
            await using var refused = new MailServer(port, untrusted);
            await platform.SqlAsync("UPDATE upgrades.mails SET due_at = now(), failures = 0");
            await hotel.SettleAsync();
            Assert.Empty(refused.Received);
        }

        await using var server = new MailServer(port, own);
        await Eventually.PassesAsync(async () => Assert.Equal(2, (await hotel.MailAsync()).Count));
        await platform.SqlAsync("UPDATE upgrades.mails SET due_at = now() WHERE due_at IS NOT NULL");
        Assert.Equal(2, (await hotel.MailAsync()).Count);
        await hotel.WaitAsync(TimeSpan.FromSeconds(61));
        Assert.Equal((3, false), (server.Received.Count, server.SawPlainText));

        var (mail, verifier) = (server.Received.First(), new DkimVerifier(new PublishedKey(key)));
        var signature = mail.Headers[mail.Headers.IndexOf(HeaderId.DkimSignature)];
        Assert.Matches(@"d=hotel\.example; s=headroom", signature.Value);
        Assert.True(await verifier.VerifyAsync(mail, signature));
        foreach (var header in new[] { HeaderId.ListUnsubscribe, HeaderId.ListUnsubscribePost })
        {
            (var signed, mail.Headers[header]) = (mail.Headers[header]!, "changed");
            Assert.False(await verifier.VerifyAsync(mail, signature));
            mail.Headers[header] = signed;
        }
    }

    private async Task<EmbeddedPlatform> StartAsync(params (string, string?)[] settings)
    {
        var platform = new EmbeddedPlatform(postgres)
        {
            Settings = [("SMTP", $"smtp://127.0.0.1:{port}"), ("MAIL_FROM", "upgrades@hotel.example"), .. settings],
        };
        await platform.InitializeAsync();
        return platform;
    }

    /// <summary>Stands in for the DNS record.</summary>
    private sealed class PublishedKey(RSA key) : DkimPublicKeyLocatorBase
    {
        public override AsymmetricKeyParameter LocatePublicKey(
            string methods,
            string domain,
            string selector,
            CancellationToken cancellationToken = default
        ) => GetPublicKey($"v=DKIM1; k=rsa; p={Convert.ToBase64String(key.ExportSubjectPublicKeyInfo())}");

        public override Task<AsymmetricKeyParameter> LocatePublicKeyAsync(
            string methods,
            string domain,
            string selector,
            CancellationToken cancellationToken = default
        ) => Task.FromResult(LocatePublicKey(methods, domain, selector, cancellationToken));
    }
}
