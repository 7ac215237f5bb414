using Headroom.Demand.Inventory;
using Headroom.Demand.Properties;

namespace Headroom.Demand.Intake;

/// <summary>Keeps the difference between the back office's count and ours, so that later bookings still add to the right figure.</summary>
internal sealed class Snapshots(DemandDb db, PlatformClock clock)
{
    private const int MaxLines = 20_000;

    public FieldErrors Validate(Snapshot snapshot, PropertySetup property)
    {
        var errors = new FieldErrors();
        errors.Require(snapshot.TakenAt <= clock.Now.AddHours(1), "takenAt", "is in the future, and would outrank every later snapshot.");
        errors.Require(snapshot.Lines.Count <= MaxLines, "lines", $"must hold at most {MaxLines:N0} lines.");
        errors.Require(snapshot.Lines.All(line => line is not null), "lines", "cannot hold null.");
        foreach (var (index, line) in snapshot.Lines.Index().TakeWhile(_ => errors.Count == 0))
        {
            errors.RequireDate(line.Date, $"lines[{index}].date");
            errors.Require(property.RankOf(line.Class) >= 0, $"lines[{index}].class", "must be one of the property's classes.");
            errors.Require(
                property.IsAirline ? Identifier.IsValid(line.Flight) : line.Flight is null,
                $"lines[{index}].flight",
                "is for an airline, which must give it."
            );
            errors.RequireBetween(line.Capacity, 0, PropertySetup.MaxCapacity, $"lines[{index}].capacity");
            errors.RequireBetween(line.Booked, 0, 10 * PropertySetup.MaxCapacity, $"lines[{index}].booked");
            errors.RequireBetween(line.Price, 0, PropertySetup.MaxAmount, $"lines[{index}].price");
        }

        return errors;
    }

    public async Task<SnapshotResult> ApplyAsync(Property property, Snapshot snapshot, CancellationToken cancellation)
    {
        var stock = await StockSheet.OpenAsync(db, property, snapshot.Lines.Select(SlotOf), cancellation);
        var unknownMoves = await UnknownMovesAsync(property, snapshot.Lines.Min(line => (DateOnly?)line.Date), cancellation);
        var (applied, drift) = (0, new List<StockDrift>());
        foreach (var given in snapshot.Lines)
        {
            var line = stock.Line(SlotOf(given), given.Class);
            if (line.CountedAt > snapshot.TakenAt || (given.Booked is not null && line.ReportedAt > snapshot.TakenAt))
            {
                continue;
            }

            applied++;
            (line.Capacity, line.Price, line.CountedAt) = (
                given.Capacity ?? line.Capacity,
                given.Price ?? line.Price,
                snapshot.TakenAt.ToUniversalTime()
            );
            line.Drift = given.Booked + unknownMoves.GetValueOrDefault((SlotOf(given), given.Class)) - line.Booked ?? line.Drift;
            drift.AddRange(line.Drift == 0 ? [] : [new StockDrift(given.Date, given.Class, line.Drift, given.Flight)]);
        }

        property.Forecast.Expire();
        stock.Publish();
        db.Hear(property, clock.Now);
        return new SnapshotResult(applied, snapshot.Lines.Count - applied, drift);
    }

    private static Slot SlotOf(SnapshotLine line) => new(line.Date, line.Flight ?? "");

    /// <summary>Upgrades that the back office has neither accepted nor reported back are not in its count, and must not be undone by it.</summary>
    private async Task<Dictionary<(Slot, string), int>> UnknownMovesAsync(Property property, DateOnly? from, CancellationToken cancellation)
    {
        var upgraded = await db
            .Bookings.AsNoTracking()
            .Where(each => each.PropertyId == property.Id && each.Upgrade != null && each.Departure > from)
            .ToListAsync(cancellation);
        var moves =
            from booking in upgraded
            where booking.Status.TakesStock() && !booking.Upgrade!.IsAccepted
            from slot in booking.Trip.Slots
            from move in new[]
            {
                (Class: booking.ClassOn(slot, property.Setup), Units: booking.Trip.Units),
                (booking.Class, Units: -booking.Trip.Units),
            }
            select (Key: (slot, move.Class), move.Units);
        return moves.AggregateBy(move => move.Key, 0, (sum, move) => sum + move.Units).ToDictionary();
    }
}
