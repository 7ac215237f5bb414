namespace Headroom.Demand.Bookings;

/// <param name="Class">The class the guest holds, after any upgrade.</param>
/// <param name="BookedClass">The class the back office last reported.</param>
internal sealed record BookingView(
    string Id,
    long Version,
    DateOnly Arrival,
    DateOnly Departure,
    IReadOnlyList<Leg>? Legs,
    string Class,
    string BookedClass,
    decimal Rate,
    BookingStatus Status,
    int Guests,
    string? Segment,
    string? RateCode,
    string? Channel,
    string? Group,
    Guest Guest,
    DateOnly BookedOn,
    DateOnly? CancelledOn,
    BookingUpgradeView? Upgrade
)
{
    public static BookingView Of(Booking booking, PropertySetup property) =>
        new(
            booking.Id,
            booking.Version,
            booking.Arrival,
            booking.Departure,
            booking.Legs,
            booking.HeldClass(property),
            booking.Class,
            booking.Rate,
            booking.Status,
            booking.Guests,
            booking.Source.Segment,
            booking.Source.RateCode,
            booking.Source.Channel,
            booking.Source.Group,
            booking.Guest,
            booking.BookedOn,
            booking.CancelledOn,
            booking.Upgrade is { } upgrade
                ? new BookingUpgradeView(
                    upgrade.Id,
                    upgrade.Class,
                    upgrade.Total(),
                    [.. booking.NightsNotUpgraded(property).Select(night => night.Date)],
                    upgrade.IsAccepted ? true : null
                )
                : null
        );
}

/// <param name="Total">What the guest still owes for it, after refunds.</param>
/// <param name="NightsNotUpgraded">Nights added later on which the class had no room. Staff need to look at these.</param>
/// <param name="Accepted">Null until the back office has answered that it made the move.</param>
internal sealed record BookingUpgradeView(Guid Id, string Class, decimal Total, IReadOnlyList<DateOnly> NightsNotUpgraded, bool? Accepted);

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

    private static async Task<Results<Ok<BookingView>, ProblemHttpResult>> PutAsync(
        string propertyId,
        string bookingId,
        BookingDetails details,
        DemandDb db,
        BookingRecorder recorder,
        CancellationToken cancellation
    )
    {
        await using var transaction = await db.LockAsync(propertyId, cancellation);
        if (await db.Properties.FindAsync([propertyId], cancellation) is not { } property)
        {
            return Problems.NotFound("property", propertyId);
        }

        details = details.WithDatesOfLegs();
        if (details.Validate(bookingId, property.Setup) is { Count: > 0 } errors)
        {
            return Problems.Invalid(errors);
        }

        await recorder.RecordAsync(property, [new(bookingId, details)], cancellation);
        await db.CommitAsync(cancellation);
        return await GetAsync(propertyId, bookingId, db, cancellation);
    }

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
