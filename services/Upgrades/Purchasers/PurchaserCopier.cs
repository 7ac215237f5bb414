using Headroom.Upgrades.Mail;
using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Timelines;

namespace Headroom.Upgrades.Purchasers;

internal sealed class PurchaserCopier(UpgradesDb db, PlatformClock clock) : IHandler<BookingsChanged>
{
    public async Task HandleAsync(BookingsChanged message, CancellationToken cancellation)
    {
        var property = await db.Properties.FindAsync([message.PropertyId], cancellation);
        var ids = message.Bookings.Select(booking => booking.Id).ToList();
        var known = await db
            .Purchasers.Where(purchaser => purchaser.PropertyId == message.PropertyId && ids.Contains(purchaser.BookingId))
            .ToDictionaryAsync(purchaser => purchaser.BookingId, cancellation);
        foreach (var booking in message.Bookings)
        {
            var purchaser = known.GetValueOrDefault(booking.Id)
                ?? db.Add(new Purchaser { PropertyId = message.PropertyId, BookingId = booking.Id }).Entity;
            if (purchaser.Follow(booking, property?.Details) is not { } news)
            {
                continue;
            }

            db.Note(purchaser, clock.Now, news);
            if (news == Happening.Erased && known.ContainsKey(booking.Id))
            {
                await ForgetAsync(purchaser, cancellation);
            }
        }

        await db.SweepSoonAsync(message.PropertyId, cancellation);
    }

    /// <summary>The rows stay, for the counts. A suppression stays too: it is only a hash, and the guest's own wish.</summary>
    private async Task ForgetAsync(Purchaser purchaser, CancellationToken cancellation)
    {
        await db
            .Links.Where(link => link.PropertyId == purchaser.PropertyId && link.BookingId == purchaser.BookingId)
            .ExecuteUpdateAsync(set => set.SetProperty(link => link.AddressHash, "").SetProperty(link => link.Revoked, true), cancellation);
        await db
            .Mails.Where(mail => mail.PropertyId == purchaser.PropertyId && mail.BookingId == purchaser.BookingId)
            .ExecuteUpdateAsync(
                set =>
                    set.SetProperty(mail => mail.To, "")
                        .SetProperty(mail => mail.Subject, "")
                        .SetProperty(mail => mail.Html, (string?)null)
                        .SetProperty(mail => mail.Text, (string?)null)
                        .SetProperty(mail => mail.Link, (string?)null)
                        .SetProperty(mail => mail.DueAt, (DateTimeOffset?)null)
                        .SetProperty(mail => mail.State, mail => mail.State == MailState.Queued ? MailState.Dropped : mail.State),
                cancellation
            );
    }
}
