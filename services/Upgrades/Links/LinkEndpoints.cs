using Headroom.Upgrades.Invitations;
using Headroom.Upgrades.Mail;
using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Purchasers;
using Headroom.Upgrades.Quotes;
using Headroom.Upgrades.Timelines;

namespace Headroom.Upgrades.Links;

/// <summary>What staff can do about a guest's mail.</summary>
internal static class LinkEndpoints
{
    /// <summary>Staff may pass a campaign's cap, but not this.</summary>
    private const int MostMails = 10;

    /// <summary>A double click or a retry within this time sends nothing more.</summary>
    private static readonly TimeSpan SameResend = TimeSpan.FromMinutes(1);

    public static void MapLinks(this IEndpointRouteBuilder routes)
    {
        var property = routes.MapProperty("Guests", Scope.Guests);
        property.MapPost("/bookings/{bookingId}/link", ResendAsync).Audited("Sent a link").WithSummary("Mail a new link now");
        property
            .MapDelete("/bookings/{bookingId}/link", RevokeAsync)
            .Audited("Revoked a link")
            .WithSummary("End a booking's links for good, and send no other unless asked");
        property
            .MapPut("/suppressions", SuppressAsync)
            .Audited("Changed a suppression")
            .WithSummary("Stop all mail to an address, or allow it again");
    }

    private static async Task<Results<Ok<PurchaserView>, ProblemHttpResult>> ResendAsync(
        string propertyId,
        string bookingId,
        UpgradesDb db,
        Inviter inviter,
        PlatformClock clock,
        CancellationToken cancellation
    )
    {
        await using var transaction = await db.LockAsync(propertyId, cancellation);
        if (await db.Purchasers.FindAsync([propertyId, bookingId], cancellation) is not { } purchaser)
        {
            return Problems.NotFound("booking", bookingId);
        }

        var sheet = await OfferSheet.LoadAsync(db, purchaser, clock.Now, cancellation);
        var campaign = sheet.CampaignFor(purchaser);
        var obstacle = purchaser switch
        {
            _ when !purchaser.IsReachableBy(campaign?.SendBy ?? Messenger.Mail) => "The booking has no e-mail address.",
            _ when campaign is not null && !purchaser.ConsentsTo(campaign) => "The booking carries no consent to marketing.",
            { Status: BookingStatus.CheckedIn } => "The guest has checked in. Offer the upgrade at the desk.",
            { Mails: >= MostMails } => $"The guest has had {MostMails} mails, which is the most.",
            _ when await db.IsSuppressedAsync(purchaser, cancellation) => "The address is suppressed.",
            _ when sheet.ClassesShown(purchaser).Count == 0 => sheet.WhyNoOffer(purchaser),
            _ => null,
        };
        if (obstacle is not null)
        {
            return Problems.Conflict(sheet.Property.Details.Kind.Say(obstacle));
        }

        if (purchaser.LinkRule != LinkRule.SentByHand || sheet.Now - purchaser.LastNotifiedAt >= SameResend)
        {
            (purchaser.LinkRule, purchaser.Declined) = (LinkRule.SentByHand, false);
            await inviter.InviteAsync(sheet, purchaser, cancellation);
            await db.CommitAsync(cancellation);
        }

        return TypedResults.Ok(purchaser.ToView());
    }

    private static async Task<Results<Ok<PurchaserView>, ProblemHttpResult>> RevokeAsync(
        string propertyId,
        string bookingId,
        UpgradesDb db,
        PlatformClock clock,
        CancellationToken cancellation
    )
    {
        await using var transaction = await db.LockAsync(propertyId, cancellation);
        if (await db.Purchasers.FindAsync([propertyId, bookingId], cancellation) is not { } purchaser)
        {
            return Problems.NotFound("booking", bookingId);
        }

        if (purchaser.LinkRule != LinkRule.Revoked)
        {
            purchaser.LinkRule = LinkRule.Revoked;
            db.Add(Note.Of(purchaser, clock.Now, Happening.LinkRevoked));
            await db
                .Links.Where(link => link.PropertyId == propertyId && link.BookingId == bookingId)
                .ExecuteUpdateAsync(set => set.SetProperty(link => link.Revoked, true), cancellation);
            await db.DropLinkAsync(purchaser, cancellation);
            await db.CommitAsync(cancellation);
        }

        return TypedResults.Ok(purchaser.ToView());
    }

    private static async Task<Results<NoContent, ProblemHttpResult>> SuppressAsync(
        string propertyId,
        SuppressionChange change,
        UpgradesDb db,
        CancellationToken cancellation
    )
    {
        if (!EmailAddress.IsValid(change.Email))
        {
            return Problems.Invalid("email", EmailAddress.Rule);
        }

        if (await db.Properties.AwaitAsync(propertyId, cancellation) is null)
        {
            return Problems.NotFound("property", propertyId);
        }

        var hash = Suppression.Hash(change.Email);
        await (
            change.Suppressed
                ? db.SuppressAsync(propertyId, hash, cancellation)
                : db.Suppressions.Where(each => each.PropertyId == propertyId && each.AddressHash == hash).ExecuteDeleteAsync(cancellation)
        );
        return TypedResults.NoContent();
    }

    /// <summary>Frees the purchaser's place under the link cap for the next in line.</summary>
    public static Task DropLinkAsync(this UpgradesDb db, Purchaser purchaser, CancellationToken cancellation)
    {
        purchaser.List = purchaser.CanUpgrade ? PurchaserList.Waiting : purchaser.List;
        return db.SweepSoonAsync(purchaser.PropertyId, cancellation);
    }
}
