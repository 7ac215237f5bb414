using System.Diagnostics.Metrics;
using Headroom.Demand.Inventory;
using Headroom.Demand.Properties;

namespace Headroom.Demand.Bookings;

internal sealed record Recorded(int Created, int Changed, int Unchanged);

/// <summary>Takes the back office's word for its bookings, even past capacity. The API and imports both come through here.</summary>
internal sealed class BookingRecorder(DemandDb db, PlatformClock clock)
{
    private static readonly Counter<long> Changes = Telemetry.Meter.CreateCounter<long>(
        "headroom.bookings",
        description: "Bookings made or changed."
    );

    /// <summary>The caller holds the property's lock, has validated the reports, and commits.</summary>
    public async Task<Recorded> RecordAsync(
        Property property,
        IReadOnlyList<(string Id, BookingDetails Details)> reports,
        CancellationToken cancellation
    )
    {
        var ids = reports.Select(report => report.Id).ToList();
        var bookings = await db
            .Bookings.Where(booking => booking.PropertyId == property.Id && ids.Contains(booking.Id))
            .ToDictionaryAsync(booking => booking.Id, cancellation);
        var stays = bookings
            .Values.Select(booking => booking.Stay)
            .Concat(reports.Select(report => new Stay(report.Details.Arrival, report.Details.Departure)));
        var stock = await StockSheet.OpenAsync(db, property, stays.SelectMany(stay => stay.Nights), cancellation);

        var today = property.Calendar.DateAt(clock.Now);
        var (known, accepted, news) = (bookings.Count, 0, new HashSet<Booking>());
        foreach (var (id, details) in reports)
        {
            var booking = bookings.GetValueOrDefault(id)
                ?? (bookings[id] = db.Add(new Booking { PropertyId = property.Id, Id = id }).Entity);
            var report = booking.Complete(details, today);
            if (!booking.IsReplacedBy(report))
            {
                continue;
            }

            stock.Move(booking, () => booking.Accept(report));
            FitUpgradeToStay(booking, property, stock);
            accepted++;

            // A booking that is over when first heard of is history: no other service needs it, or its guest's address.
            if (booking.Revision > 1 || booking.Status.IsOpen())
            {
                news.Add(booking);
            }
        }

        if (accepted > 0)
        {
            stock.Publish();
            property.Forecast.ChangesLeft -= accepted;
            Changes.Add(accepted);
        }

        db.Announce(property, news);
        var created = bookings.Count - known;
        return new Recorded(created, accepted - created, reports.Count - accepted);
    }

    /// <summary>Dropped nights are refunded. Added nights are never charged, and are upgraded only if all of them have room.</summary>
    private void FitUpgradeToStay(Booking booking, Property property, StockSheet stock)
    {
        if (booking.Upgrade is not { } upgrade)
        {
            return;
        }

        NightFee[] kept = [.. upgrade.Kept.Where(night => booking.Status != BookingStatus.Cancelled && booking.Stay.Includes(night.Date))];
        if (kept.Length < upgrade.Kept.Count)
        {
            db.Publish(new UpgradeReduced(property.Id, upgrade.Id, booking.Id, property.Setup.Currency, upgrade.Sold, kept));
        }

        var roomOnAddedNights = stock.AllowsUpgrade(booking.NightsNotUpgraded(property.Setup), booking.Class, upgrade.Class);
        DateOnly[] nights = [.. booking.Stay.Nights.Where(night => roomOnAddedNights || upgrade.Nights.Contains(night))];
        stock.Move(booking, () => booking.Upgrade = kept.Length == 0 ? null : upgrade with { Kept = kept, Nights = nights });
    }
}
