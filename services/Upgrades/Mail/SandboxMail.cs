namespace Headroom.Upgrades.Mail;

internal sealed record MailView(
    long Id,
    MailKind Kind,
    string PropertyId,
    string? BookingId,
    string To,
    string Subject,
    string Text,
    string Html,
    DateTimeOffset QueuedAt
);

internal static class SandboxMail
{
    /// <summary>
    /// The mails that were sent and whose bodies were kept: all of them in a sandbox or without SMTP, and otherwise none.
    /// </summary>
    public static IQueryable<OutgoingMail> Mailbox(this UpgradesDb db) =>
        db.Mails.AsNoTracking().Where(mail => mail.State == MailState.Sent && mail.Html != null);

    public static void MapSandboxMail(this IEndpointRouteBuilder routes) =>
        routes
            .MapGet("/v1/sandbox/mail", ListAsync)
            .WithTags("Sandbox")
            .WithSummary("List the mails sent, oldest first; an item's id works as a cursor");

    private static Task<Page<MailView>> ListAsync(string? to, [AsParameters] Paging paging, UpgradesDb db, CancellationToken cancellation)
    {
        var after = paging.AfterNumber();
        return paging.ReadAsync(
            db.Mailbox().Where(mail => mail.Id > after && (to == null || mail.To == to)).OrderBy(mail => mail.Id),
            mail => mail.Id,
            mail => new MailView(
                mail.Id,
                mail.Kind,
                mail.PropertyId,
                mail.BookingId,
                mail.To,
                mail.Subject,
                mail.Text!,
                mail.Html!,
                mail.QueuedAt
            ),
            cancellation
        );
    }
}
