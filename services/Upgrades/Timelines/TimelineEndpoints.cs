using Headroom.Upgrades.Mail;
using Headroom.Upgrades.Purchases;
using Headroom.Upgrades.Quotes;
using Headroom.Upgrades.Requests;

namespace Headroom.Upgrades.Timelines;

internal static class TimelineEndpoints
{
    public static void MapTimelines(this IEndpointRouteBuilder routes) =>
        routes
            .MapProperty("Guests", Scope.Guests)
            .MapGet("/bookings/{bookingId}/timeline", GetAsync)
            .WithSummary("Read everything that happened to a booking here");

    private static async Task<Results<Ok<TimelineView>, ProblemHttpResult>> GetAsync(
        string propertyId,
        string bookingId,
        UpgradesDb db,
        CancellationToken cancellation
    )
    {
        if (await db.Purchasers.FindAsync([propertyId, bookingId], cancellation) is not { } purchaser)
        {
            return Problems.NotFound("booking", bookingId);
        }

        var notes = await db
            .Notes.Where(each => each.PropertyId == propertyId && each.BookingId == bookingId)
            .OrderBy(each => each.Id)
            .ToListAsync(cancellation);
        var mails = await db.Mails.Where(each => each.PropertyId == propertyId && each.BookingId == bookingId).ToListAsync(cancellation);
        var links = await db.Links.Where(each => each.PropertyId == propertyId && each.BookingId == bookingId).ToListAsync(cancellation);
        var quotes = await db
            .Quotes.Where(each => each.PropertyId == propertyId && each.BookingId == bookingId && each.Seen)
            .OrderBy(each => each.RetailGap)
            .ToListAsync(cancellation);
        var requests = await db
            .Requests.Where(each => each.PropertyId == propertyId && each.BookingId == bookingId)
            .ToListAsync(cancellation);
        var purchases = await db
            .Purchases.Where(each => each.PropertyId == propertyId && each.BookingId == bookingId)
            .ToListAsync(cancellation);
        IEnumerable<TimelineItem?> items =
        [
            .. notes.Select(note => new TimelineItem(note.At, note.What, note.Class, note.Amount)),
            .. mails.Select(Item),
            .. links.Select(link => link.OpenedAt is { } at ? new TimelineItem(at, Happening.LinkOpened) : null),
            .. quotes.Select(Item),
            .. requests.SelectMany(Items),
            .. purchases.Select(Item),
        ];

        // Happenings are declared in their usual order, which settles ties.
        return TypedResults.Ok(
            new TimelineView(
                purchaser.ToView(),
                await db.IsSuppressedAsync(purchaser, cancellation),
                requests.Find(each => each.ClosedAt is null)?.ToView(),
                [.. items.OfType<TimelineItem>().OrderBy(item => item.At).ThenBy(item => item.What)]
            )
        );
    }

    private static TimelineItem? Item(OutgoingMail mail) =>
        (mail.Kind, mail.State) switch
        {
            (MailKind.Invitation, MailState.Queued) => new(mail.QueuedAt, Happening.MailQueued),
            (MailKind.Invitation, MailState.Sent) => new(mail.QueuedAt, Happening.MailSent),
            (MailKind.Invitation, MailState.Dropped) => new(mail.QueuedAt, Happening.MailDropped),
            (MailKind.Receipt, MailState.Sent) => new(mail.QueuedAt, Happening.ReceiptSent),
            (_, MailState.Failed) => new(mail.QueuedAt, Happening.MailRefused),
            _ => null,
        };

    private static TimelineItem Item(Quote quote) =>
        new(
            quote.CreatedAt,
            quote.Channel switch
            {
                SalesChannel.Link => Happening.QuotedByLink,
                SalesChannel.Desk => Happening.QuotedAtDesk,
                _ => Happening.RequestAwarded,
            },
            quote.Class,
            quote.Total.Amount,
            quote.Why
        );

    private static TimelineItem Item(Purchase purchase) =>
        new(
            purchase.DecidedAt ?? purchase.RequestedAt,
            purchase.State switch
            {
                PurchaseState.Confirmed => Happening.Upgraded,
                PurchaseState.Refused => purchase.Reason is RefusalReason.Rejected or RefusalReason.Undone
                    ? Happening.UpgradeRejected
                    : Happening.UpgradeRefused,
                _ => Happening.Accepted,
            },
            purchase.Class,
            purchase.Total
        );

    private static IEnumerable<TimelineItem> Items(GuestRequest request)
    {
        yield return new(request.CreatedAt, Happening.Requested, request.Class, request.Total);
        if (request is { State: RequestState.Withdrawn or RequestState.Lapsed, ClosedAt: { } at })
        {
            yield return new(
                at,
                request.State == RequestState.Lapsed ? Happening.RequestLapsed : Happening.RequestWithdrawn,
                request.Class
            );
        }
    }
}
