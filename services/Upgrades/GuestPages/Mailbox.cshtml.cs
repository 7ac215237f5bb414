using Headroom.Upgrades.Mail;
using Microsoft.AspNetCore.Mvc;

namespace Headroom.Upgrades.GuestPages;

/// <summary>Where mail lands until SMTP is set.</summary>
internal sealed class MailboxModel(UpgradesDb db, PlatformSettings platform) : PrivatePage
{
    private const int Shown = 100;

    public IReadOnlyList<OutgoingMail> Mails { get; private set; } = [];

    public async Task<IActionResult> OnGetAsync(long? id, CancellationToken cancellation)
    {
        if (id is null)
        {
            Mails = await db.Mailbox().OrderByDescending(mail => mail.Id).Take(Shown).ToListAsync(cancellation);
            return Page();
        }

        Response.Headers.ContentSecurityPolicy = platform.DocumentPolicy;
        return await db.Mailbox().SingleOrDefaultAsync(mail => mail.Id == id, cancellation) is { Html: { } html }
            ? Content(html, "text/html; charset=utf-8")
            : NotFound();
    }
}
