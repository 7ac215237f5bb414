using System.Security.Claims;
using Headroom.Demand.Intake;
using Headroom.Demand.Inventory;

namespace Headroom.Demand.Properties;

internal static class PropertyEndpoints
{
    public static void MapProperties(this IEndpointRouteBuilder routes)
    {
        routes
            .MapGet("/v1/properties", ListAsync)
            .Needs()
            .WithTags("Properties")
            .WithSummary("List the properties that the caller reaches");
        routes.MapProperty("Properties").MapGet("", GetAsync).WithSummary("Read a property");
        routes
            .MapProperty("Properties", Scope.Setup)
            .MapPut("", PutAsync)
            .Audited("Saved the property")
            .WithSummary("Set up or change a property");
    }

    private static Task<Page<PropertySetup>> ListAsync(
        [AsParameters] Paging paging,
        ClaimsPrincipal user,
        DemandDb db,
        CancellationToken cancellation
    )
    {
        var reached = Caller.Of(user).Properties;
        var properties = db
            .Properties.AsNoTracking()
            .Where(each => (reached == null || reached.Contains(each.Id)) && each.Id.CompareTo(paging.Cursor ?? "") > 0);
        return paging.ReadAsync(properties.OrderBy(each => each.Id), each => each.Id, each => each.Setup, cancellation);
    }

    private static async Task<Results<Ok<PropertySetup>, ProblemHttpResult>> GetAsync(
        string propertyId,
        DemandDb db,
        CancellationToken cancellation
    ) =>
        await db.Properties.FindAsync([propertyId], cancellation) is { } property
            ? TypedResults.Ok(property.Setup)
            : Problems.NotFound("property", propertyId);

    private static async Task<Results<Ok<PropertySetup>, ProblemHttpResult>> PutAsync(
        string propertyId,
        PropertySetup body,
        DemandDb db,
        PlatformClock clock,
        CancellationToken cancellation
    )
    {
        // The route names the property, so that one file can set up several.
        var setup = body with { Id = propertyId };
        if (setup.Validate() is { Count: > 0 } errors)
        {
            return Problems.Invalid(errors);
        }

        await using var transaction = await db.LockAsync(propertyId, cancellation);
        var property = await db.Properties.FindAsync([propertyId], cancellation)
            ?? db.Add(new Property { Id = propertyId, Setup = setup }).Entity;
        if (await WhatBookingsForbidAsync(property, setup, db, cancellation) is { } conflict)
        {
            return Problems.Conflict(conflict);
        }

        var patienceChanges = property.Setup.MaxSilenceHours != setup.MaxSilenceHours;
        property.Setup = setup;
        if (patienceChanges)
        {
            db.Hear(property, clock.Now, settingsChanged: true);
        }

        property.Version++;
        property.Forecast.Expire();
        db.Publish(property.ToMessage());

        // The other services keep no older nights.
        var oldest = property.Calendar.DateAt(clock.Now).AddDays(-30);
        var nights = await db
            .Stock.Where(line => line.PropertyId == propertyId && line.Date >= oldest)
            .Select(line => new { line.Date, line.Flight })
            .Distinct()
            .ToListAsync(cancellation);
        (await StockSheet.OpenAsync(db, property, nights.Select(each => new Slot(each.Date, each.Flight)), cancellation)).Publish();
        await db.CommitAsync(cancellation);
        return TypedResults.Ok(setup);
    }

    private static async Task<string?> WhatBookingsForbidAsync(
        Property property,
        PropertySetup next,
        DemandDb db,
        CancellationToken cancellation
    )
    {
        var bookings = db.Bookings.Where(booking => booking.PropertyId == property.Id);
        if (next.Currency != property.Setup.Currency && await bookings.AnyAsync(cancellation))
        {
            return $"currency: the property has bookings in {property.Setup.Currency}, so its currency cannot change.";
        }

        if (next.Kind != property.Setup.Kind && await db.Stock.AnyAsync(line => line.PropertyId == property.Id, cancellation))
        {
            return "kind: the property has stock, so it cannot change between hotel and airline.";
        }

        foreach (var code in property.Setup.Classes.Select(each => each.Code).Where(code => next.RankOf(code) < 0))
        {
            if (
                await bookings.AnyAsync(booking => booking.Class == code, cancellation)
                || await db.Stock.AnyAsync(line => line.PropertyId == property.Id && line.Class == code && line.Booked != 0, cancellation)
            )
            {
                return $"classes: {code} has bookings, so it cannot be removed. Set its capacity to 0 instead.";
            }
        }

        return null;
    }
}
