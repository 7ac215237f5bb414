using Headroom.Demand.Bookings;
using Headroom.Optimization.Forecasting;

namespace Headroom.Demand.Forecasts;

internal static class BookingRecords
{
    /// <summary>Reads bookings as forecasting sees them, without their guests.</summary>
    public static async Task<List<BookingRecord>> RecordsAsync(
        this IQueryable<Booking> bookings,
        PropertySetup setup,
        CancellationToken cancellation
    )
    {
        var rows = bookings.Select(each => new
        {
            each.BookedOn,
            each.Arrival,
            each.Departure,
            each.Class,
            each.Rate,
            each.CancelledOn,
            each.Upgrade,
        });
        return (await rows.ToListAsync(cancellation)).ConvertAll(each => new BookingRecord(
            each.BookedOn,
            each.Arrival,
            each.Departure,
            Math.Max(setup.RankOf(each.Upgrade?.FromClass ?? each.Class), setup.RankOf(each.Class)),
            (double)each.Rate,
            each.CancelledOn,
            each.Upgrade is { } upgrade ? new UpgradeRecord(upgrade.SoldOn, setup.RankOf(upgrade.Class)) : null
        ));
    }
}
