using Headroom.Upgrades.Mail;
using Microsoft.AspNetCore.Mvc;

namespace Headroom.Upgrades.Pages;

/// <summary>Where mail lands until SMTP is set.</summary>
internal sealed class MailboxModel(UpgradesDb db) : PrivatePage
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

        // Mail is styled inline, as mail clients require.
        Response.Headers.ContentSecurityPolicy = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'";
        return await db.Mailbox().SingleOrDefaultAsync(mail => mail.Id == id, cancellation) is { Html: { } html }
            ? Content(html, "text/html; charset=utf-8")
            : NotFound();
    }
}
