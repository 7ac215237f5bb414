using Headroom.Upgrades.Purchasers;

namespace Headroom.Upgrades.Quotes;

/// <summary>
/// Reads a booking's sheet for a caller who may have reported it a moment ago, waiting briefly for the booking and for its
/// nights' values. All who wait on one property share their readings.
/// </summary>
internal sealed class FreshSheets(IServiceScopeFactory scopes, PlatformClock clock)
{
    private readonly Batcher<string, (Purchaser, OfferSheet)?> readings = new(
        (propertyId, ids) => ReadAllAsync(scopes, clock, propertyId, ids)
    )
    {
        Rest = TimeSpan.FromMilliseconds(30),
    };

    /// <returns>Null if there is no such booking.</returns>
    public Task<(Purchaser Purchaser, OfferSheet Sheet)?> ReadAsync(string propertyId, string bookingId, CancellationToken cancellation)
    {
        // The stock is taken as first seen. To wait for values of the latest would never end while bookings pour in.
        var wanted = new Dictionary<Slot, long>();
        return CatchUp.ReadAsync(() => readings.AskAsync(propertyId, bookingId), IsFresh, cancellation, isPaced: true);

        bool IsFresh((Purchaser, OfferSheet)? reading)
        {
            if (reading is not var (purchaser, sheet))
            {
                return false;
            }

            foreach (var slot in purchaser.Trip.Slots)
            {
                wanted.TryAdd(slot, sheet.KnownVersion(purchaser, slot));
            }

            return sheet.IsPaused
                || sheet.CampaignFor(purchaser) is null
                || purchaser.Trip.Slots.All(slot => sheet.IsValuedAt(slot, wanted[slot]));
        }
    }

    private static async Task<IEnumerable<(Purchaser, OfferSheet)?>> ReadAllAsync(
        IServiceScopeFactory scopes,
        PlatformClock clock,
        string propertyId,
        List<string> ids
    )
    {
        await using var scope = scopes.CreateAsyncScope();
        var db = scope.ServiceProvider.GetRequiredService<UpgradesDb>();
        var purchasers = await db
            .Purchasers.AsNoTracking()
            .Where(each => each.PropertyId == propertyId && ids.Contains(each.BookingId))
            .ToDictionaryAsync(each => each.BookingId);
        var sheet =
            purchasers.Count > 0 && await db.Properties.AsNoTracking().SingleOrDefaultAsync(each => each.Id == propertyId) is { } property
                ? await OfferSheet.LoadAsync(db, property, purchasers.Values, clock.Now, CancellationToken.None)
                : null;
        return ids.ConvertAll<(Purchaser, OfferSheet)?>(id =>
            sheet is not null && purchasers.TryGetValue(id, out var purchaser) ? (purchaser, sheet) : null
        );
    }
}
