using Headroom.Upgrades.Mail;
using MailKit.Net.Smtp;

namespace Headroom.Unit.Tests.Guests;

public sealed class SmtpFailureTests
{
    [Theory]
    [InlineData(true, 550, "5.1.1 The account does not exist", "NoSuchAddress")]
    [InlineData(true, 550, "No such user here", "NoSuchAddress")]
    [InlineData(false, 550, "5.1.10 RecipientNotFound", "NoSuchAddress")]
    [InlineData(true, 552, "5.2.2 Over quota", "ThisMail")]
    [InlineData(true, 550, "Refused", "ThisMail")]
    [InlineData(false, 554, "5.7.1 Looks like spam", "ThisMail")]
    [InlineData(true, 450, "4.1.1 User unknown", "Temporary")]
    [InlineData(true, 554, "5.7.1 Relay access denied", "Temporary")]
    [InlineData(true, 550, "5.1.0 <us@hotel.example>: Sender address rejected: User unknown", "Temporary")]
    [InlineData(false, 554, "Message rejected: Email address is not verified", "Temporary")]
    [InlineData(false, 550, "5.4.5 Daily user sending limit exceeded", "Temporary")]
    public void Only_an_address_that_the_server_calls_unknown_is_suppressed(bool atRecipient, int status, string text, string expected)
    {
        var refusal = new SmtpCommandException(
            atRecipient ? SmtpErrorCode.RecipientNotAccepted : SmtpErrorCode.MessageNotAccepted,
            (SmtpStatusCode)status,
            text
        );
        Assert.Equal(expected, $"{SmtpFailures.KindOf(refusal)}");
    }
}
