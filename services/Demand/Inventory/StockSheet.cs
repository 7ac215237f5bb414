using Headroom.Demand.Bookings;
using Headroom.Demand.Properties;

namespace Headroom.Demand.Inventory;

/// <summary>The stock of some nights or flights of a property. Change it only under the property's lock, and then publish it.</summary>
internal sealed class StockSheet(
    DemandDb db,
    Property property,
    Slot[] slots,
    Dictionary<(Slot, string), StockLine> lines,
    Dictionary<Slot, Schedule> schedules
)
{
    private const int NightsPerMessage = 500;

    public Property Property => property;

    public IEnumerable<NightStock> Nights => slots.Select(On);

    public static async Task<StockSheet> OpenAsync(DemandDb db, Property property, IEnumerable<Slot> wanted, CancellationToken cancellation)
    {
        var slots = wanted.Distinct().OrderBy(slot => slot.Date).ThenBy(slot => slot.Flight, StringComparer.Ordinal).ToArray();
        var (dates, flights) = (slots.Select(slot => slot.Date).Distinct().ToList(), slots.Select(slot => slot.Flight).Distinct().ToList());
        var lines = await db
            .Stock.Where(line => line.PropertyId == property.Id && dates.Contains(line.Date) && flights.Contains(line.Flight))
            .ToDictionaryAsync(line => (new Slot(line.Date, line.Flight), line.Class), cancellation);
        var schedules = property.Setup.IsAirline
            ? await db
                .Flights.Where(each => each.PropertyId == property.Id && dates.Contains(each.Date) && flights.Contains(each.Number))
                .ToDictionaryAsync(each => new Slot(each.Date, each.Number), each => each.Schedule, cancellation)
            : [];
        return new StockSheet(db, property, slots, lines, schedules);
    }

    /// <summary>Each night of the range, or each flight in it that is scheduled or booked.</summary>
    public static async Task<StockSheet> OpenAsync(
        DemandDb db,
        Property property,
        DateRange range,
        string? flight,
        CancellationToken cancellation
    )
    {
        var flights = db
            .Stock.Where(line =>
                line.PropertyId == property.Id
                && line.Date >= range.From
                && line.Date <= range.To
                && (flight == null || line.Flight == flight)
            )
            .Select(line => new { line.Date, line.Flight })
            .Distinct();
        var slots = property.Setup.IsAirline
            ? (await flights.ToListAsync(cancellation)).Select(each => new Slot(each.Date, each.Flight))
            : range.Nights().Select(night => new Slot(night));
        return await OpenAsync(db, property, slots, cancellation);
    }

    public NightStock On(Slot night) =>
        new(
            night.Date,
            [
                .. from each in property.Setup.Classes
                let line = lines.GetValueOrDefault((night, each.Code))
                select new ClassStock(each.Code, line?.Capacity ?? each.Capacity, Math.Max(0, line?.Booked + line?.Drift ?? 0)),
            ]
        )
        {
            Flight = night.Flight,
            Schedule = schedules.GetValueOrDefault(night),
        };

    public NightOverride OverrideOn(Slot night, string code) =>
        lines.TryGetValue((night, code), out var line) ? new NightOverride(line.Price, line.DemandFactor) : default;

    public bool AllowsUpgrade(IEnumerable<Slot> nights, string fromClass, string toClass, int units) =>
        nights.All(night => On(night).AllowsUpgrade(property.Setup.Selling, fromClass, toClass, units));

    /// <summary>Gives back the units that a booking holds, changes it, and takes those it holds then.</summary>
    public void Move(Booking booking, Action change)
    {
        Count(booking, -1);
        change();
        Count(booking, +1);
    }

    /// <summary>A move that the back office reports. It may be a late one that a snapshot has already made up for.</summary>
    public void Report(Booking booking, Action change, DateTimeOffset now)
    {
        var (isNew, before) = (booking.Revision == 0, LinesOf(booking).ToDictionary(line => line, _ => booking.Trip.Units));
        Move(booking, change);
        var after = LinesOf(booking).ToDictionary(line => line, _ => booking.Trip.Units);
        foreach (var line in before.Keys.Union(after.Keys))
        {
            var added = after.GetValueOrDefault(line) - before.GetValueOrDefault(line);
            var wasCounted = isNew && line.CountedAt is { } counted && booking.BookedOn < property.Calendar.DateAt(counted);

            // In doubt a unit stays taken until the next snapshot, so that it cannot be sold twice.
            line.Drift -=
                added < 0 ? Math.Max(added, Math.Min(line.Drift, 0))
                : wasCounted ? Math.Min(added, Math.Max(line.Drift, 0))
                : 0;
            line.ReportedAt = added == 0 ? line.ReportedAt : now;
        }
    }

    public IEnumerable<StockLine> LinesOf(Booking booking) =>
        booking.Status.TakesStock() ? booking.Trip.Slots.Select(night => Line(night, booking.ClassOn(night, property.Setup))) : [];

    public StockLine Line(Slot night, string code) =>
        lines.TryGetValue((night, code), out var line)
            ? line
            : lines[(night, code)] = db.Add(
                new StockLine
                {
                    PropertyId = property.Id,
                    Date = night.Date,
                    Flight = night.Flight,
                    Class = code,
                }
            ).Entity;

    /// <param name="changed">The bookings that moved it, which are announced with it.</param>
    public void Publish(params IEnumerable<Booking> changed)
    {
        property.InventoryVersion++;
        property.FreeUpgradesDueAt = property.Setup.FreeUpgrades.Automatic ? DateTimeOffset.UnixEpoch : null;
        foreach (var part in Nights.Chunk(NightsPerMessage))
        {
            db.Publish(new InventoryChanged(property.Id, property.InventoryVersion, part));
        }

        db.Announce(property, changed, property.InventoryVersion);
    }

    private void Count(Booking booking, int sign)
    {
        foreach (var line in LinesOf(booking))
        {
            line.Booked += sign * booking.Trip.Units;
        }
    }
}
