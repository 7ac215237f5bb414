using Headroom.Demand.Intake;
using Headroom.Demand.Inventory;
using Headroom.Demand.Properties;
using Headroom.Demand.Upgrading;

namespace Headroom.Demand.Flights;

internal static class FlightEndpoints
{
    public static void MapFlights(this IEndpointRouteBuilder routes) =>
        routes
            .MapProperty("Inventory", Scope.Bookings)
            .MapPut("/flights/{flight}/{date}", PutAsync)
            .WithSummary("Schedule, reschedule or cancel a flight, or change its cabins");

    private static Task<Results<Ok<NightStock>, ProblemHttpResult>> PutAsync(
        string propertyId,
        string flight,
        DateOnly date,
        FlightSetup setup,
        DemandDb db,
        UpgradeKeeper upgrades,
        PlatformClock clock,
        CancellationToken cancellation
    ) =>
        db.ChangeAsync<Ok<NightStock>>(
            propertyId,
            async property =>
            {
                var slot = new Slot(date, flight);
                if (Validate(slot, setup, property.Setup) is { Count: > 0 } errors)
                {
                    return Problems.Invalid(errors);
                }

                var schedule = new Schedule(setup.From, setup.To, new LocalCalendar(setup.TimeZone).Local(setup.Departs), setup.Cancelled);
                (
                    await db.Flights.FindAsync([propertyId, date, flight], cancellation)
                    ?? db.Add(new Flight(propertyId, date, flight) { Schedule = schedule }).Entity
                ).Schedule = schedule;
                await db.SaveChangesAsync(cancellation);

                var upgraded = await db
                    .Bookings.Where(each =>
                        setup.Cancelled
                        && each.PropertyId == propertyId
                        && each.Upgrade != null
                        && each.Arrival <= date
                        && each.Departure > date
                    )
                    .ToListAsync(cancellation);
                upgraded.RemoveAll(booking => !booking.Upgrade!.Kept.Any(leg => leg.Slot() == slot));
                var stock = await StockSheet.OpenAsync(
                    db,
                    property,
                    upgraded.SelectMany(booking => booking.Trip.Slots).Append(slot),
                    cancellation
                );
                foreach (var cabin in property.Setup.Classes)
                {
                    var (line, given) = (stock.Line(slot, cabin.Code), setup.Cabins?.LastOrDefault(each => each.Code == cabin.Code));
                    (line.Capacity, line.Price) = (given?.Capacity, given?.Price);
                }

                foreach (var booking in upgraded)
                {
                    booking.Revision++;
                    await upgrades.FitAsync(booking, stock, cancellation);
                }

                property.Forecast.Expire();
                stock.Publish(upgraded);
                db.Hear(property, clock.Now);
                return TypedResults.Ok(stock.On(slot));
            },
            cancellation
        );

    private static FieldErrors Validate(Slot slot, FlightSetup setup, PropertySetup property)
    {
        var errors = new FieldErrors();
        errors.Require(property.IsAirline, "kind", "of the property must be airline.");
        errors.Require(Identifier.IsValid(slot.Flight), "flight", Identifier.Rule);
        errors.RequireDate(slot.Date, "date");
        errors.Require(Identifier.IsValid(setup.From), "from", Identifier.Rule);
        errors.Require(Identifier.IsValid(setup.To), "to", Identifier.Rule);
        errors.Require(LocalCalendar.IsTimeZone(setup.TimeZone), "timeZone", "must be an IANA time zone, such as Europe/Lisbon.");
        errors.Require(
            setup.Departs.Kind == DateTimeKind.Unspecified,
            "departs",
            "must be the local time with no offset, such as 2027-03-31T10:35:00."
        );
        errors.Require(
            Math.Abs(DateOnly.FromDateTime(setup.Departs).DayNumber - slot.Date.DayNumber) <= PropertySetup.MaxDelayDays,
            "departs",
            $"must be within {PropertySetup.MaxDelayDays} days of the flight's date. Otherwise cancel it, and move its bookings to another."
        );
        foreach (var (index, cabin) in (setup.Cabins ?? []).Index())
        {
            errors.Require(
                cabin is not null && property.RankOf(cabin.Code) >= 0,
                $"cabins[{index}].code",
                "must be one of the airline's cabins."
            );
            errors.Require(setup.Cabins!.Count(each => each?.Code == cabin?.Code) == 1, $"cabins[{index}].code", "is listed twice.");
            errors.RequireBetween(cabin?.Capacity, 0, PropertySetup.MaxCapacity, $"cabins[{index}].capacity");
            errors.RequireBetween(cabin?.Price, 0, PropertySetup.MaxAmount, $"cabins[{index}].price");
        }

        return errors;
    }
}
