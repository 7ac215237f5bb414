using Headroom.Upgrades.Links;
using Headroom.Upgrades.Mail;
using Headroom.Upgrades.Purchasers;
using Headroom.Upgrades.Quotes;

namespace Headroom.Upgrades.Invitations;

/// <summary>Makes a link and queues its mail.</summary>
internal sealed class Inviter(UpgradesDb db, PostRoom post, PlatformSettings settings)
{
    /// <param name="purchaser">Has an address, and a campaign with something to show.</param>
    public async Task InviteAsync(OfferSheet sheet, Purchaser purchaser, CancellationToken cancellation)
    {
        using var activity = Telemetry.Resume(
            "invite",
            purchaser is { Mails: 0, LinkRule: LinkRule.Automatic } ? purchaser.TraceParent : null
        );
        var (token, voice) = (Secret.New(), sheet.Property.VoiceFor(purchaser.Guest.Language));
        var campaign = await db.Campaigns.FindAsync([purchaser.PropertyId, sheet.CampaignFor(purchaser)!.Id], cancellation);
        var invitation = new Invitation(
            sheet.Property,
            voice,
            purchaser.Guest.Name,
            sheet.ItineraryOf(purchaser),
            purchaser.Class,
            sheet.ClassesShown(purchaser),
            IsReminder: purchaser.Mails > 0
        );

        (purchaser.Mails, purchaser.LastNotifiedAt, purchaser.List) = (purchaser.Mails + 1, sheet.Now, PurchaserList.Linked);
        purchaser.SendBy = campaign!.Settings.SendBy;
        db.Add(
            new Link(Secret.Hash(token), purchaser.PropertyId, purchaser.BookingId, Suppression.Hash(purchaser.Address), sheet.Now)
            {
                ViaAgency = purchaser.SendBy == Messenger.Mail && AgencyAliases.Include(purchaser.Address),
            }
        );
        var template = campaign.Templates.GetValueOrDefault(voice.Language) ?? voice.Says.Invitation;
        post.Queue(MailKind.Invitation, sheet.Property, purchaser, invitation.Write(template, settings.Link($"/u/{token}")));
    }
}
