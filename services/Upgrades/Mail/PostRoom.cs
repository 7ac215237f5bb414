using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Purchasers;

namespace Headroom.Upgrades.Mail;

/// <summary>Queues letters in the caller's transaction, so that one goes out only if what it tells of was committed.</summary>
internal sealed class PostRoom(UpgradesDb db, PlatformSettings platform, PlatformClock clock)
{
    /// <summary>Does nothing for a guest with no address.</summary>
    public void Queue(MailKind kind, Property property, Purchaser purchaser, Letter letter)
    {
        if (purchaser.IsReachableBy(purchaser.SendBy))
        {
            Queue(kind, property, purchaser.Address, letter, purchaser);
        }
    }

    public void Queue(MailKind kind, Property property, string address, Letter letter, Purchaser? purchaser = null)
    {
        var mail = letter.Render(property, platform);
        db.Add(
            new OutgoingMail
            {
                Kind = kind,
                PropertyId = property.Id,
                BookingId = purchaser?.BookingId,
                Number = purchaser?.Mails ?? 0,
                SendBy = purchaser?.SendBy ?? Messenger.Mail,
                SenderName = property.Details.Name,
                To = address,
                Subject = mail.Subject,
                Html = mail.Html,
                Text = mail.Text,
                Link = letter.Link,
                QueuedAt = clock.Now,
            }
        );
    }
}
