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

    /// <summary>About five days, as RFC 5321 asks.</summary>
    private const int MostTries = 1_440;

    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(5);

    private static readonly Counter<long> Finished = Telemetry.Meter.CreateCounter<long>(
        "headroom.mails",
        description: "Mails that left the queue, by outcome."
    );

    public async Task<bool> WorkAsync(CancellationToken cancellation)
    {
        // Asked this way it is always answered from the index, whatever PostgreSQL last knew of the table.
        if (await db.Mails.MinAsync(mail => mail.DueAt, cancellation) is not { } first || first > DateTimeOffset.UtcNow)
        {
            return false;
        }

        await using var smtp = settings.Server is null ? null : new SmtpSession(settings.Server);
        for (var handled = 0; handled < MailsPerConnection; handled++)
        {
            await using var transaction = await db.Database.BeginTransactionAsync(cancellation);
            // Under a backlog, a receipt does not wait behind invitations.
            var claimed = db.Mails.FromSql(
                $"""
                SELECT * FROM upgrades.mails WHERE due_at <= now() AND (send_by = 'Webhook' OR {await IsUnderRateLimitAsync(cancellation)})
                ORDER BY is_invitation, due_at LIMIT 1 FOR UPDATE SKIP LOCKED
                """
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

    /// <summary>Counted in the database, so that all replicas share the limit.</summary>
    private async Task<bool> IsUnderRateLimitAsync(CancellationToken cancellation)
    {
        var (now, minuteAgo) = (clock.Now, clock.Now.AddMinutes(-1));
        return settings.Server is null
            || await db.Mails.CountAsync(
                mail => mail.SendBy == Messenger.Mail && mail.SentAt > minuteAgo && mail.SentAt <= now,
                cancellation
            ) < settings.Server.MailsAMinute;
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

        if (mail.SendBy == Messenger.Webhook)
        {
            db.Publish(
                new GuestMessageWritten(
                    mail.PropertyId,
                    mail.MessageId,
                    purchaser!.BookingId,
                    Json.Name(mail.Kind),
                    purchaser.Guest,
                    mail.Subject,
                    mail.Text!,
                    mail.Link
                )
            );
        }
        else if (smtp is not null)
        {
            return await SendAsync(mail, smtp, cancellation);
        }

        Finish(mail, MailState.Sent);
        return true;
    }

    private async Task<bool> SendAsync(OutgoingMail mail, SmtpSession smtp, CancellationToken cancellation)
    {
        try
        {
            await smtp.SendAsync(mail, cancellation);
            Finish(mail, MailState.Sent);
            return true;
        }
        catch (Exception error) when (SmtpFailures.KindOf(error) is not SmtpFailure.Temporary and var failure)
        {
            LogRefusal(mail.Id, SmtpFailures.Describe(error));
            Finish(mail, MailState.Failed);
            if (failure == SmtpFailure.NoSuchAddress)
            {
                await db.SuppressAsync(mail.PropertyId, Suppression.Hash(mail.To), cancellation);
            }

            return true;
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            LogFailure(mail.Id, SmtpFailures.Describe(error));
            mail.DueAt = DateTimeOffset.UtcNow.AddSeconds(Math.Min(Math.Pow(2, mail.Failures++), LongestPause.TotalSeconds));
            if (mail.Failures >= MostTries)
            {
                Finish(mail, MailState.Failed);
            }

            return false;
        }
    }

    private async Task<bool> IsOvertakenAsync(OutgoingMail mail, Purchaser purchaser, CancellationToken cancellation)
    {
        var property = await db.Properties.AsNoTracking().SingleAsync(each => each.Id == mail.PropertyId, cancellation);
        var isStale =
            !purchaser.CanUpgrade
            || purchaser.Declined
            || purchaser.Guest.MarketingConsent == false
            || purchaser.LinkRule == LinkRule.Revoked
            || purchaser.Mails > mail.Number
            || purchaser.Arrival < property.Calendar.DateAt(clock.Now).AddDays(property.Details.Kind.DaysBack());
        return (mail.Kind == MailKind.Invitation && isStale)
            || purchaser.Address != mail.To
            || await db.IsSuppressedAsync(purchaser, cancellation);
    }

    private void Finish(OutgoingMail mail, MailState state)
    {
        (mail.State, mail.DueAt, mail.SentAt) = (state, null, state == MailState.Dropped ? null : clock.Now);
        if (state != MailState.Sent || mail.SendBy == Messenger.Webhook || (settings.Server is not null && !platform.Sandbox))
        {
            (mail.Html, mail.Text, mail.Link) = (null, null, null);
        }

        Finished.Add(1, Telemetry.Tag("outcome", Json.Name(state)), Telemetry.Tag("kind", Json.Name(mail.Kind)));
    }

    [LoggerMessage(LogLevel.Warning, "Mail {MailId} could not be sent, and will be tried again: {Cause}")]
    private partial void LogFailure(long mailId, string cause);

    [LoggerMessage(LogLevel.Warning, "The mail server refused mail {MailId} for good: {Cause}")]
    private partial void LogRefusal(long mailId, string cause);
}
