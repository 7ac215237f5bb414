using System.Diagnostics.Metrics;
using Headroom.Upgrades.Purchasers;

namespace Headroom.Upgrades.Mail;

/// <summary>Sends queued mail, committing after each one: a crash can repeat at most the mail that was being sent.</summary>
internal sealed partial class MailSender(
    UpgradesDb db,
    MailSettings settings,
    PlatformSettings platform,
    PlatformClock clock,
    ILogger<MailSender> logger
) : IWorker
{
    private const int MailsPerConnection = 50;

    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(5);

    private static readonly Counter<long> Finished = Telemetry.Meter.CreateCounter<long>(
        "headroom.mails",
        description: "Mails that left the queue, by outcome."
    );

    public async Task<bool> WorkAsync(CancellationToken cancellation)
    {
        if (!await db.Mails.AnyAsync(mail => mail.DueAt <= DateTimeOffset.UtcNow, cancellation))
        {
            return false;
        }

        await using var smtp = settings.Server is null ? null : new SmtpSession(settings.Server);
        for (var handled = 0; handled < MailsPerConnection; handled++)
        {
            await using var transaction = await db.Database.BeginTransactionAsync(cancellation);
            var claimed = db.Mails.FromSql(
                $"SELECT * FROM upgrades.mails WHERE due_at <= now() ORDER BY due_at LIMIT 1 FOR UPDATE SKIP LOCKED"
            );
            if (await claimed.ToListAsync(cancellation) is not [var mail])
            {
                return handled > 0;
            }

            using var activity = Telemetry.Resume("send mail", mail.TraceParent);
            var serverIsWell = await HandleAsync(mail, smtp, cancellation);

            // Once the server has the mail, not even a shutdown may keep that from being recorded.
            await db.CommitAsync(CancellationToken.None);
            if (!serverIsWell)
            {
                break;
            }
        }

        return true;
    }

    /// <returns>False if the connection should not be used again.</returns>
    private async Task<bool> HandleAsync(OutgoingMail mail, SmtpSession? smtp, CancellationToken cancellation)
    {
        var purchaser = await db
            .Purchasers.AsNoTracking()
            .SingleOrDefaultAsync(each => each.PropertyId == mail.PropertyId && each.BookingId == mail.BookingId, cancellation);
        if (purchaser is not null && await IsOvertakenAsync(mail, purchaser, cancellation))
        {
            Finish(mail, MailState.Dropped);
            return true;
        }

        if (mail.Kind == MailKind.Invitation && purchaser!.List != PurchaserList.Linked)
        {
            // The link went off while the mail waited. It may come on again, and this mail is already counted.
            mail.DueAt = DateTimeOffset.UtcNow + LongestPause;
            return true;
        }

        try
        {
            await (smtp?.SendAsync(mail, cancellation) ?? Task.CompletedTask);
            Finish(mail, MailState.Sent);
            return true;
        }
        catch (Exception error) when (SmtpSession.IsFinal(error))
        {
            LogRefusal(mail.Id);
            Finish(mail, MailState.Failed);
            return true;
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            LogFailure(mail.Id, error.Message);
            mail.DueAt = DateTimeOffset.UtcNow.AddSeconds(Math.Min(Math.Pow(2, mail.Failures++), LongestPause.TotalSeconds));
            return false;
        }
    }

    private async Task<bool> IsOvertakenAsync(OutgoingMail mail, Purchaser purchaser, CancellationToken cancellation)
    {
        var property = await db.Properties.AsNoTracking().SingleAsync(each => each.Id == mail.PropertyId, cancellation);
        var isStale =
            !purchaser.CanUpgrade
            || purchaser.Declined
            || purchaser.LinkRule == LinkRule.Revoked
            || purchaser.Mails > mail.Number
            || purchaser.Arrival < property.Calendar.DateAt(clock.Now);
        return (mail.Kind == MailKind.Invitation && isStale)
            || purchaser.Guest.Email != mail.To
            || await db.IsSuppressedAsync(purchaser, cancellation);
    }

    private void Finish(OutgoingMail mail, MailState state)
    {
        (mail.State, mail.DueAt) = (state, null);
        if (state != MailState.Sent || (settings.Server is not null && !platform.Sandbox))
        {
            (mail.Html, mail.Text, mail.UnsubscribeUrl) = (null, null, null);
        }

        Finished.Add(1, Telemetry.Tag("outcome", Json.Name(state)));
    }

    [LoggerMessage(LogLevel.Warning, "Mail {MailId} could not be sent, and will be tried again: {Cause}")]
    private partial void LogFailure(long mailId, string cause);

    [LoggerMessage(LogLevel.Warning, "The mail server refused mail {MailId} for good.")]
    private partial void LogRefusal(long mailId);
}
