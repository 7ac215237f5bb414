namespace Headroom.Demand.Inventory;

internal static class InventoryEndpoints
{
    public static void MapInventory(this IEndpointRouteBuilder routes)
    {
        routes
            .MapProperty("Inventory", Scope.Reports, Scope.Bookings)
            .MapGet("/inventory", GetAsync)
            .WithSummary("Read the stock of each night and class");
        routes
            .MapProperty("Inventory", Scope.Bookings, Scope.Campaigns)
            .MapPut("/classes/{code}/calendar", PutCalendarAsync)
            .Audited("Changed the calendar")
            .WithSummary("Set a class's capacity, price and event demand for some nights");
    }

    private static async Task<Results<Ok<InventoryView>, ProblemHttpResult>> GetAsync(
        string propertyId,
        [AsParameters] DateRange range,
        string? flight,
        DemandDb db,
        CancellationToken cancellation
    )
    {
        if (range.Validate() is { Count: > 0 } errors)
        {
            return Problems.Invalid(errors);
        }

        return await db.Properties.FindAsync([propertyId], cancellation) is { } property
            ? TypedResults.Ok(new InventoryView([.. (await StockSheet.OpenAsync(db, property, range, flight, cancellation)).Nights]))
            : Problems.NotFound("property", propertyId);
    }

    private static async Task<Results<Ok<InventoryView>, ProblemHttpResult>> PutCalendarAsync(
        string propertyId,
        string code,
        CalendarEntry entry,
        DemandDb db,
        CancellationToken cancellation
    )
    {
        var range = new DateRange(entry.From, entry.To);
        var errors = range.Validate();
        errors.RequireBetween(entry.Capacity, 0, PropertySetup.MaxCapacity, "capacity");
        errors.RequireBetween(entry.Price, 0, PropertySetup.MaxAmount, "price");
        errors.RequireBetween(entry.DemandFactor, 0, 20, "demandFactor");
        if (errors.Count > 0)
        {
            return Problems.Invalid(errors);
        }

        await using var transaction = await db.LockAsync(propertyId, cancellation);
        var property = await db.Properties.FindAsync([propertyId], cancellation);
        if (property is null || property.Setup.RankOf(code) < 0)
        {
            return property is null ? Problems.NotFound("property", propertyId) : Problems.NotFound("class", code);
        }

        var stock = await StockSheet.OpenAsync(db, property, range, entry.Flight, cancellation);
        foreach (var line in stock.Nights.Select(night => stock.Line(night.Slot(), code)))
        {
            (line.Capacity, line.Price, line.DemandFactor) = (entry.Capacity, entry.Price, entry.DemandFactor);
        }

        property.Forecast.Expire();
        stock.Publish();
        await db.CommitAsync(cancellation);
        return TypedResults.Ok(new InventoryView([.. stock.Nights]));
    }
}
