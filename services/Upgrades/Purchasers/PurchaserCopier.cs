using Headroom.Upgrades.Mail;
using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Timelines;

namespace Headroom.Upgrades.Purchasers;

internal sealed class PurchaserCopier(UpgradesDb db, PlatformClock clock) : IBatchHandler<BookingsChanged>
{
    public async Task HandleAsync(string propertyId, IReadOnlyList<Traced<BookingsChanged>> messages, CancellationToken cancellation)
    {
        var property = await db.Properties.FindAsync([propertyId], cancellation);
        var ids = messages.SelectMany(each => each.Message.Bookings).Select(booking => booking.Id).ToList();
        var known = await db
            .Purchasers.Where(purchaser => purchaser.PropertyId == propertyId && ids.Contains(purchaser.BookingId))
            .ToDictionaryAsync(purchaser => purchaser.BookingId, cancellation);
        var (added, notes) = (new Dictionary<string, Purchaser>(), new List<Note>());
        foreach (var (message, traceParent) in messages)
        {
            foreach (var booking in message.Bookings)
            {
                var purchaser = known.GetValueOrDefault(booking.Id)
                    ?? added.GetValueOrDefault(booking.Id)
                    ?? (added[booking.Id] = new Purchaser { PropertyId = propertyId, BookingId = booking.Id });
                if (purchaser.Follow(booking, message.InventoryVersion, traceParent, property?.Details) is not { } news)
                {
                    continue;
                }

                notes.Add(Note.Of(purchaser, clock.Now, news));
                if (news == Happening.Erased && known.ContainsKey(booking.Id))
                {
                    await ForgetAsync(purchaser, cancellation);
                }
            }
        }

        await db.InsertAsync(added.Values, cancellation);
        await db.InsertAsync(notes, cancellation);
        await db.SweepSoonAsync(propertyId, cancellation);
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
