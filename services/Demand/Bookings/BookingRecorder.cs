using System.Diagnostics.Metrics;
using Headroom.Demand.Intake;
using Headroom.Demand.Inventory;
using Headroom.Demand.Properties;
using Headroom.Demand.Upgrading;

namespace Headroom.Demand.Bookings;

/// <param name="Outdated">Those of the unchanged whose version is below the stored one.</param>
internal sealed record Recorded(int Created, int Changed, int Unchanged, int Outdated = 0)
{
    /// <summary>Each that was reported, as it now stands.</summary>
    public Dictionary<string, Booking> Bookings { get; init; } = [];
}

/// <summary>Takes the back office's word for its bookings, even past capacity. Every way in comes through here.</summary>
/// <remarks>The caller holds the property's lock, has validated the reports, and commits.</remarks>
internal sealed class BookingRecorder(DemandDb db, UpgradeKeeper upgrades, PlatformClock clock)
{
    private static readonly Counter<long> Changes = Telemetry.Meter.CreateCounter<long>(
        "headroom.bookings",
        description: "Bookings made or changed."
    );

    public async Task<Recorded> RecordAsync(Property property, IReadOnlyList<BookingReport> reports, CancellationToken cancellation)
    {
        var ids = reports.Select(report => report.Id).ToList();
        var bookings = await db
            .Bookings.Where(booking => booking.PropertyId == property.Id && ids.Contains(booking.Id))
            .ToDictionaryAsync(booking => booking.Id, cancellation);
        var slots = bookings
            .Values.Select(booking => booking.Trip)
            .Concat(reports.Select(report => report.Booking.Trip()))
            .SelectMany(trip => trip.Slots);
        var stock = await StockSheet.OpenAsync(db, property, slots, cancellation);

        var today = property.Calendar.DateAt(clock.Now);
        var (created, changed) = (new List<Booking>(), new List<Booking>());
        foreach (var (id, details) in await LatestAsync(property, reports, cancellation))
        {
            if (!bookings.TryGetValue(id, out var booking))
            {
                created.Add(bookings[id] = booking = new Booking { PropertyId = property.Id, Id = id });
            }
            if (booking.Complete(details, today) is var report && booking.IsReplacedBy(report))
            {
                stock.Report(booking, () => booking.Accept(report), clock.Now);
                await upgrades.FitAsync(booking, stock, cancellation);
                changed.Add(booking);
            }
        }

        await db.InsertAsync(created, cancellation);
        if (changed.Count > 0)
        {
            // A booking that is over when first heard of is history: no other service needs it, or its guest's address.
            stock.Publish(changed.Where(booking => booking.Revision > 1 || (booking.Status.IsOpen() && booking.Departure >= today)));
            property.Forecast.Changes += changed.Count;
            Changes.Add(changed.Count);
        }

        db.Hear(property, clock.Now);

        return new Recorded(
            created.Count,
            changed.Count - created.Count,
            reports.Count - changed.Count,
            reports.Count(report => report.Booking.Version < bookings[report.Id].Version)
        )
        {
            Bookings = bookings,
        };
    }

    /// <summary>Records whole reservations, so rooms that one used to have and has no more are cancelled.</summary>
    /// <param name="rooms">As <see cref="Reservations.Split"/> gave them.</param>
    public async Task<Recorded> RecordReservationsAsync(
        Property property,
        IReadOnlyList<BookingReport> rooms,
        CancellationToken cancellation
    )
    {
        var firsts = rooms.Select(room => room.Booking.PartOf ?? room.Id).Distinct().ToList();
        var all = db.Bookings.AsNoTracking().Where(each => each.PropertyId == property.Id && each.Status != BookingStatus.Cancelled);

        // Saying that PartOf is not null lets PostgreSQL use its index.
        var several = await all.Where(each => each.PartOf != null && firsts.Contains(each.PartOf))
            .Select(each => each.PartOf!)
            .Distinct()
            .ToListAsync(cancellation);
        var stored = (
            several.Count == 0
                ? []
                : await all.Where(each =>
                        (each.PartOf != null && several.Contains(each.PartOf)) || (each.PartOf == null && several.Contains(each.Id))
                    )
                    .OrderBy(each => each.Id)
                    .ToListAsync(cancellation)
        ).ToLookup(each => each.PartOf ?? each.Id, each => new BookingReport(each.Id, each.Details));
        var matched = rooms
            .GroupBy(room => room.Booking.PartOf ?? room.Id)
            .SelectMany(reservation =>
                stored.Contains(reservation.Key) ? Reservations.Match([.. reservation], [.. stored[reservation.Key]]) : reservation
            );
        return await RecordAsync(property, [.. matched], cancellation);
    }

    /// <summary>Cancels a booking and its other rooms, whether or not they are known yet.</summary>
    /// <param name="given">Left out, the cancellation is the next after what is stored.</param>
    public async Task<Recorded> CancelAsync(Property property, string id, long? given, CancellationToken cancellation)
    {
        var rooms = await db
            .Bookings.AsNoTracking()
            .Where(each => each.PropertyId == property.Id && (each.Id == id || each.PartOf == id))
            .ToListAsync(cancellation);
        var version = given ?? rooms.Max(room => (long?)room.Version + (room.Status == BookingStatus.Cancelled ? 0 : 1)) ?? 1;
        var kept = await db.Cancellations.FindAsync([property.Id, id], cancellation) ?? db.Add(new Cancellation(property.Id, id)).Entity;
        kept.Version = Math.Max(kept.Version, version);
        return await RecordAsync(property, rooms.ConvertAll(room => Cancelled(room, version)), cancellation);
    }

    private static BookingReport Cancelled(Booking booking, long version) =>
        new(booking.Id, booking.Details with { Version = version, Status = BookingStatus.Cancelled });

    /// <summary>One report for each booking: the last of the highest version, and cancelled if a later cancellation came first.</summary>
    private async Task<IEnumerable<BookingReport>> LatestAsync(
        Property property,
        IReadOnlyList<BookingReport> reports,
        CancellationToken cancellation
    )
    {
        var ids = reports
            .Select(report => report.Booking.PartOf ?? report.Id)
            .Concat(reports.Select(report => report.Id))
            .Distinct()
            .ToList();
        var cancelled = await db
            .Cancellations.Where(each => each.PropertyId == property.Id && ids.Contains(each.BookingId))
            .ToDictionaryAsync(each => each.BookingId, each => each.Version, cancellation);
        return from versions in reports.GroupBy(report => report.Id)
               let report = versions.Reverse().MaxBy(each => each.Booking.Version)!
               let version = Math.Max(cancelled.GetValueOrDefault(report.Id, -1), cancelled.GetValueOrDefault(report.Booking.PartOf ?? "", -1))
               select version >= report.Booking.Version
                   ? report with
                   {
                       Booking = report.Booking with { Version = version, Status = BookingStatus.Cancelled },
                   }
                   : report;
    }
}
