using System.Text.Json;

namespace Headroom.Demand.Events;

internal static class EventEndpoints
{
    public static void MapEvents(this IEndpointRouteBuilder routes) =>
        routes
            .MapProperty("Events", Scope.Bookings, Scope.Reports)
            .MapGet("/events", ListAsync)
            .WithSummary("Read the events after a cursor, oldest first");

    private static async Task<Results<Ok<EventPage>, ProblemHttpResult>> ListAsync(
        string propertyId,
        [AsParameters] Paging paging,
        DemandDb db,
        CancellationToken cancellation
    )
    {
        if (!await db.Properties.AnyAsync(each => each.Id == propertyId, cancellation))
        {
            return Problems.NotFound("property", propertyId);
        }

        var after = paging.AfterNumber();
        var events = db
            .Events.AsNoTracking()
            .Where(each => each.PropertyId == propertyId && each.Number > after)
            .OrderBy(each => each.Number);
        var page = (await paging.ReadAsync(events, each => each.Number, each => each, cancellation)).Items;
        return TypedResults.Ok(
            new EventPage(
                [.. page.Select(each => JsonSerializer.Deserialize<PlatformEvent>(each.Body, Json.Options)!)],
                $"{(page.Count > 0 ? page[^1].Number : after)}"
            )
        );
    }
}
