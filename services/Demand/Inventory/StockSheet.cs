using Headroom.Demand.Bookings;
using Headroom.Demand.Properties;

namespace Headroom.Demand.Inventory;

/// <summary>The stock of some nights of a property. Change it only under the property's lock, and then publish it.</summary>
internal sealed class StockSheet
{
    private const int NightsPerMessage = 500;

    private readonly DemandDb db;
    private readonly Property property;
    private readonly DateOnly[] nights;
    private readonly Dictionary<(DateOnly, string), StockLine> lines;

    private StockSheet(DemandDb db, Property property, DateOnly[] nights, Dictionary<(DateOnly, string), StockLine> lines) =>
        (this.db, this.property, this.nights, this.lines) = (db, property, nights, lines);

    public IEnumerable<NightStock> Nights => nights.Select(On);

    public static async Task<StockSheet> OpenAsync(
        DemandDb db,
        Property property,
        IEnumerable<DateOnly> dates,
        CancellationToken cancellation
    )
    {
        var nights = dates.Distinct().Order().ToArray();
        var lines = db.Stock.Where(line => line.PropertyId == property.Id && nights.Contains(line.Date));
        return new StockSheet(db, property, nights, await lines.ToDictionaryAsync(line => (line.Date, line.Class), cancellation));
    }

    public NightStock On(DateOnly night) =>
        new(
            night,
            [
                .. from each in property.Setup.Classes
                let line = lines.GetValueOrDefault((night, each.Code))
                select new ClassStock(each.Code, line?.Capacity ?? each.Capacity, line?.Booked ?? 0),
            ]
        );

    public NightOverride OverrideOn(DateOnly night, string code) =>
        lines.TryGetValue((night, code), out var line) ? new NightOverride(line.Price, line.DemandFactor) : default;

    public bool AllowsUpgrade(IEnumerable<DateOnly> dates, string fromClass, string toClass) =>
        dates.All(night => On(night).AllowsUpgrade(property.Setup.Selling, fromClass, toClass));

    /// <summary>Gives back the units that a booking holds, changes it, and takes those it holds then.</summary>
    public void Move(Booking booking, Action change)
    {
        Count(booking, -1);
        change();
        Count(booking, +1);
    }

    public void Count(Booking booking, int units)
    {
        foreach (var night in booking.Status.TakesStock() ? booking.Stay.Nights : [])
        {
            Line(night, booking.ClassOn(night, property.Setup)).Booked += units;
        }
    }

    public StockLine Line(DateOnly night, string code) =>
        lines.TryGetValue((night, code), out var line)
            ? line
            : lines[(night, code)] = db.Add(
                new StockLine
                {
                    PropertyId = property.Id,
                    Date = night,
                    Class = code,
                }
            ).Entity;

    public void Publish()
    {
        property.InventoryVersion++;
        foreach (var part in Nights.Chunk(NightsPerMessage))
        {
            db.Publish(new InventoryChanged(property.Id, property.InventoryVersion, part));
        }
    }
}
