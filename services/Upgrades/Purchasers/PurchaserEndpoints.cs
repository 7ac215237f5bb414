using System.Globalization;

namespace Headroom.Upgrades.Purchasers;

internal sealed record PurchaserView(
    string BookingId,
    PurchaserList List,
    DateOnly Arrival,
    DateOnly Departure,
    string Class,
    bool Upgraded,
    int Mails,
    DateTimeOffset? LastNotifiedAt,
    bool Declined);

internal static class PurchaserEndpoints
{
    public static void MapPurchasers(this IEndpointRouteBuilder routes) => routes.MapProperty("Campaigns").MapGet("/purchasers", ListAsync)
        .WithSummary("List the premium, linked and waiting purchasers, longest since last notified first");

    private static async Task<Results<Ok<Page<PurchaserView>>, ProblemHttpResult>> ListAsync(
        string propertyId, string? list, [AsParameters] Paging paging, UpgradesDb db, CancellationToken cancellation)
    {
        PurchaserList[] lists = [PurchaserList.Premium, PurchaserList.Linked, PurchaserList.Waiting];
        var wanted = lists.Where(each => list is null || Json.Name(each) == list).ToList();
        if (wanted.Count == 0)
        {
            return Problems.Invalid("list", "must be premium, linked or waiting.");
        }

        if ((paging.Cursor ?? "0~").Split('~') is not [var time, var afterId]
            || !long.TryParse(time, CultureInfo.InvariantCulture, out var ticks) || ticks < 0 || ticks > DateTime.MaxValue.Ticks)
        {
            return Problems.Invalid("cursor", "must be the 'next' of an earlier page.");
        }

        var (never, after) = (DateTimeOffset.UnixEpoch, new DateTimeOffset(ticks, TimeSpan.Zero));
        var purchasers =
            from each in db.Purchasers.AsNoTracking()
            let notified = each.LastNotifiedAt ?? never
            where each.PropertyId == propertyId && wanted.Contains(each.List)
            where notified > after || (notified == after && each.BookingId.CompareTo(afterId) > 0)
            orderby notified, each.BookingId
            select each;
        return TypedResults.Ok(
            await paging.ReadAsync(purchasers, each => $"{(each.LastNotifiedAt ?? never).UtcTicks}~{each.BookingId}", Show, cancellation));
    }

    private static PurchaserView Show(Purchaser each) =>
        new(each.BookingId, each.List, each.Arrival, each.Departure, each.Class, each.Upgraded, each.Mails, each.LastNotifiedAt,
            each.Declined);
}
