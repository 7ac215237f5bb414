using Headroom.Demand.Bookings;
using Headroom.Optimization.Forecasting;

namespace Headroom.Demand.Forecasts;

internal static class BookingRecords
{
    /// <summary>Reads bookings as forecasting sees them, without their guests. A flight is a night, and each passenger on it a one-night stay.</summary>
    /// <returns>By flight number, which is empty for a hotel.</returns>
    public static ValueTask<ILookup<string, BookingRecord>> RecordsAsync(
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
            each.Legs,
            each.Guests,
            each.Class,
            each.Rate,
            each.CancelledOn,
            each.Upgrade,
        });
        var records =
            from each in rows.AsAsyncEnumerable()
            let whole = new BookingRecord(
                each.BookedOn,
                each.Arrival,
                each.Departure,
                Math.Max(setup.RankOf(each.Upgrade?.FromClass ?? each.Class), setup.RankOf(each.Class)),
                (double)each.Rate,
                each.CancelledOn,
                each.Upgrade is { } upgrade && setup.RankOf(upgrade.Class) >= 0
                    ? new UpgradeRecord(upgrade.SoldOn, setup.RankOf(upgrade.Class))
                    : null
            )
            from part in each.Legs?.SelectMany(leg =>
                Enumerable.Repeat((leg.Flight, Record: whole with { Arrival = leg.Date, Departure = leg.Date.AddDays(1) }), each.Guests)
            )
                ?? [(Flight: "", Record: whole)]
            select part;
        return records.ToLookupAsync(each => each.Flight, each => each.Record, cancellationToken: cancellation);
    }
}
