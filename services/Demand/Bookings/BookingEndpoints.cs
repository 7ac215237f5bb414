namespace Headroom.Demand.Bookings;

internal static class BookingEndpoints
{
    public static void MapBookings(this IEndpointRouteBuilder routes)
    {
        routes
            .MapProperty("Bookings", Scope.Bookings)
            .MapPut("/bookings/{bookingId}", PutAsync)
            .WithSummary("Report a new, changed or cancelled booking");
        routes
            .MapProperty("Bookings", Scope.Reports)
            .MapGet("/booking-summary", SummariseAsync)
            .WithSummary("Count the bookings, and find those that need a look");

        var read = routes.MapProperty("Bookings", Scope.Bookings, Scope.Guests).MapGroup("/bookings");
        read.MapGet("", ListAsync).WithSummary("List the bookings");
        read.MapGet("/{bookingId}", GetAsync).WithSummary("Read a booking");
    }

    private static async Task<Results<Ok<BookingsSummary>, ProblemHttpResult>> SummariseAsync(
        string propertyId,
        DemandDb db,
        PlatformClock clock,
        CancellationToken cancellation
    )
    {
        if (await db.Properties.FindAsync([propertyId], cancellation) is not { } property)
        {
            return Problems.NotFound("property", propertyId);
        }

        var (bookings, today) = (
            db.Bookings.AsNoTracking().Where(each => each.PropertyId == propertyId),
            property.Calendar.DateAt(clock.Now)
        );
        var upgraded = await bookings.Where(each => each.Departure > today && each.Upgrade != null).ToListAsync(cancellation);
        List<string> partly =
        [
            .. upgraded.Where(each => each.Status.IsOpen() && each.NightsNotUpgraded(property.Setup).Any()).Select(each => each.Id),
        ];
        var summaries = bookings
            .GroupBy(each => each.PropertyId)
            .Select(all => new BookingsSummary(
                all.Count(),
                all.Min(each => each.Arrival),
                all.Max(each => each.Arrival),
                all.Max(each => each.BookedOn),
                partly
            ));
        return TypedResults.Ok(await summaries.SingleOrDefaultAsync(cancellation) ?? new BookingsSummary(0, null, null, null, []));
    }

    private static Task<Results<Ok<BookingView>, ProblemHttpResult>> PutAsync(
        string propertyId,
        string bookingId,
        BookingDetails details,
        BookingQueue queue
    ) => queue.RecordAsync(propertyId, new(bookingId, details.WithDatesOfLegs()));

    private static async Task<Results<Ok<BookingView>, ProblemHttpResult>> GetAsync(
        string propertyId,
        string bookingId,
        DemandDb db,
        CancellationToken cancellation
    )
    {
        if (await db.Properties.FindAsync([propertyId], cancellation) is not { } property)
        {
            return Problems.NotFound("property", propertyId);
        }

        return await db.Bookings.FindAsync([propertyId, bookingId], cancellation) is { } booking
            ? TypedResults.Ok(BookingView.Of(booking, property.Setup))
            : Problems.NotFound("booking", bookingId);
    }

    private static async Task<Results<Ok<Page<BookingView>>, ProblemHttpResult>> ListAsync(
        string propertyId,
        [AsParameters] Paging paging,
        DemandDb db,
        CancellationToken cancellation
    )
    {
        if (await db.Properties.FindAsync([propertyId], cancellation) is not { } property)
        {
            return Problems.NotFound("property", propertyId);
        }

        var bookings = db
            .Bookings.AsNoTracking()
            .Where(booking => booking.PropertyId == propertyId && booking.Id.CompareTo(paging.Cursor ?? "") > 0)
            .OrderBy(booking => booking.Id);
        return TypedResults.Ok(
            await paging.ReadAsync(bookings, booking => booking.Id, booking => BookingView.Of(booking, property.Setup), cancellation)
        );
    }
}
