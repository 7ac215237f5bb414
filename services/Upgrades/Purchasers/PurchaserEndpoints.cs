using System.Globalization;
using Headroom.Upgrades.Properties;

namespace Headroom.Upgrades.Purchasers;

internal static class PurchaserEndpoints
{
    public static void MapPurchasers(this IEndpointRouteBuilder routes) =>
        routes
            .MapProperty("Guests", Scope.Guests)
            .MapGet("/purchasers", ListAsync)
            .AddEndpointFilter<KnownProperty<UpgradesDb, Property>>()
            .WithSummary("List the premium, linked and waiting purchasers, longest since last notified first, or search them");

    private static async Task<Results<Ok<Page<PurchaserView>>, ProblemHttpResult>> ListAsync(
        string propertyId,
        string? list,
        string? search,
        [AsParameters] Paging paging,
        UpgradesDb db,
        CancellationToken cancellation
    )
    {
        // A search also finds stays that are over.
        var pattern = string.IsNullOrWhiteSpace(search) ? null : Like.Containing(search.Trim());
        var wanted = Enum.GetValues<PurchaserList>()
            .Where(each => list is null ? each != PurchaserList.Closed || pattern is not null : Json.Name(each) == list)
            .ToList();
        if (wanted.Count == 0)
        {
            return Problems.Invalid("list", "must be premium, linked, waiting or closed.");
        }

        if (
            (paging.Cursor is null or "" ? "0~" : paging.Cursor).Split('~') is not [var time, var afterId]
            || !long.TryParse(time, CultureInfo.InvariantCulture, out var ticks)
            || ticks < 0
            || ticks > DateTime.MaxValue.Ticks
        )
        {
            return Problems.Invalid("cursor", "must be the 'next' of an earlier page.");
        }

        var (never, after) = (DateTimeOffset.UnixEpoch, new DateTimeOffset(ticks, TimeSpan.Zero));
        var purchasers =
            from each in db.Purchasers.AsNoTracking()
            let notified = each.LastNotifiedAt ?? never
            where each.PropertyId == propertyId && wanted.Contains(each.List)
            where
                pattern == null || EF.Functions.ILike(each.BookingId + " " + each.Guest.Name + " " + each.Guest.Email, pattern, Like.Escape)
            where notified > after || (notified == after && each.BookingId.CompareTo(afterId) > 0)
            orderby notified, each.BookingId
            select each;
        return TypedResults.Ok(
            await paging.ReadAsync(
                purchasers,
                each => $"{(each.LastNotifiedAt ?? never).UtcTicks}~{each.BookingId}",
                each => each.ToView(),
                cancellation
            )
        );
    }
}
