using Headroom.Upgrades.Links;
using Headroom.Upgrades.Mail;

namespace Headroom.Upgrades.GuestPages;

/// <summary>
/// Mail scanners pose as browsers and run scripts, so only their timing gives them away: they come as the mail is delivered.
/// They are shown the same page. A guest who is as quick counts once they press a button, or look again later.
/// </summary>
internal static class Scanners
{
    private static readonly TimeSpan Delivery = TimeSpan.FromMinutes(5);
    private static readonly string[] PrefetchHeaders = ["Sec-Purpose", "Purpose", "X-Purpose", "X-Moz"];

    public static async Task<bool> MayBeAskingAsync(HttpRequest request, Link link, UpgradesDb db, DateTimeOffset now)
    {
        var justNow = now - Delivery;
        return PrefetchHeaders.Any(request.Headers.ContainsKey)
            || (
                link.OpenedAt is null
                && await db.Mails.AnyAsync(
                    mail =>
                        mail.PropertyId == link.PropertyId
                        && mail.BookingId == link.BookingId
                        && mail.Kind == MailKind.Invitation
                        && (mail.SentAt ?? mail.QueuedAt) > justNow,
                    request.HttpContext.RequestAborted
                )
            );
    }
}
