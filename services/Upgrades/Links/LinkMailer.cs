using System.Text.Encodings.Web;
using Fluid;
using Headroom.Upgrades.Mail;
using Headroom.Upgrades.Pages;
using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Purchasers;

namespace Headroom.Upgrades.Links;

/// <summary>Makes a link and queues its mail. The templates are given no price, because the fee is set at the click.</summary>
internal sealed class LinkMailer(UpgradesDb db, PlatformSettings settings)
{
    private static readonly IFluidTemplate Html = new FluidParser().Parse(Resources.Read("Invitation.html.liquid"));
    private static readonly IFluidTemplate Text = new FluidParser().Parse(Resources.Read("Invitation.text.liquid"));

    public void Queue(Property property, Purchaser purchaser, IReadOnlyList<StayOffer> offers, DateTimeOffset now)
    {
        var (token, address, isReminder) = (Secret.New(), purchaser.Guest.Email!, purchaser.Mails > 0);
        var unsubscribe = settings.Link($"/u/{token}/unsubscribe");
        var subject = isReminder
            ? $"Still available: an upgrade for your stay at {property.Details.Name}"
            : $"An upgrade for your stay at {property.Details.Name}";
        var fields = new TemplateContext()
            .SetValue("subject", subject)
            .SetValue("property", property.Details.Name)
            .SetValue("guest", purchaser.Guest.Name ?? "")
            .SetValue("stay", Wording.Describe(purchaser.Stay))
            .SetValue("booked_class", property.NameOf(purchaser.Class))
            .SetValue("better_classes", string.Join(" or ", offers.Select(offer => property.NameOf(offer.Class))))
            .SetValue("link", settings.Link($"/u/{token}"))
            .SetValue("unsubscribe", unsubscribe);

        (purchaser.Mails, purchaser.LastNotifiedAt) = (purchaser.Mails + 1, now);
        db.Add(new Link(Secret.Hash(token), property.Id, purchaser.BookingId, Suppression.Hash(address), now));
        db.Add(new OutgoingMail
        {
            PropertyId = property.Id,
            BookingId = purchaser.BookingId,
            Number = purchaser.Mails,
            SenderName = property.Details.Name,
            To = address,
            Subject = subject,
            Html = Html.Render(fields, HtmlEncoder.Default),
            Text = Text.Render(fields),
            UnsubscribeUrl = unsubscribe,
            QueuedAt = now,
        });
    }
}
