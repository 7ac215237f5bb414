using MimeKit;
using MimeKit.Cryptography;

namespace Headroom.Upgrades.Mail;

internal sealed class Dkim(DkimSigner signer)
{
    /// <summary>Providers honour one-click unsubscribe only if both of its headers are signed.</summary>
    private static readonly HeaderId[] Signed =
    [
        HeaderId.From,
        HeaderId.To,
        HeaderId.Subject,
        HeaderId.Date,
        HeaderId.MessageId,
        HeaderId.MimeVersion,
        HeaderId.ContentType,
        HeaderId.ListUnsubscribe,
        HeaderId.ListUnsubscribePost,
    ];

    public static Dkim? Read(IConfiguration configuration, MailboxAddress from)
    {
        if (configuration.Text("DKIM_KEY") is not { } keyFile)
        {
            return null;
        }

        var selector = configuration.Text("DKIM_SELECTOR")
            ?? throw new SettingException("DKIM_SELECTOR", "must name the key's DNS record.");
        try
        {
            var dkim = new Dkim(
                new DkimSigner(keyFile, configuration.Text("DKIM_DOMAIN") ?? from.Domain, selector)
                {
                    HeaderCanonicalizationAlgorithm = DkimCanonicalizationAlgorithm.Relaxed,
                    BodyCanonicalizationAlgorithm = DkimCanonicalizationAlgorithm.Relaxed,
                }
            );

            // A key of the wrong kind only shows when it is used.
            using var trial = new MimeMessage([from], [from], "Trial", new TextPart());
            dkim.Sign(trial);
            return dkim;
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or FormatException or InvalidCastException or ArgumentException)
        {
            throw new SettingException("DKIM_KEY", $"must be the path of an RSA private key in PEM form. {error.Message}");
        }
    }

    public void Sign(MimeMessage message)
    {
        // A server on the way would re-encode an 8-bit body, and so break the signature.
        message.Prepare(EncodingConstraint.SevenBit);
        signer.Sign(message, Signed);
    }
}
