namespace Headroom.Demand.Bookings;

/// <param name="Class">The class the guest holds, after any upgrade.</param>
/// <param name="BookedClass">The class the back office last reported.</param>
internal sealed record BookingView(
    string Id,
    long Version,
    DateOnly Arrival,
    DateOnly Departure,
    string Class,
    string BookedClass,
    decimal Rate,
    BookingStatus Status,
    int Guests,
    string? Segment,
    Guest Guest,
    DateOnly BookedOn,
    DateOnly? CancelledOn,
    BookingUpgradeView? Upgrade)
{
    public static BookingView Of(Booking booking, PropertySetup property) => new(
        booking.Id, booking.Version, booking.Arrival, booking.Departure, booking.HeldClass(property), booking.Class, booking.Rate,
        booking.Status, booking.Guests, booking.Segment, booking.Guest, booking.BookedOn, booking.CancelledOn,
        booking.Upgrade is { } upgrade
            ? new BookingUpgradeView(upgrade.Id, upgrade.Class, upgrade.Total(), [.. booking.NightsNotUpgraded(property)])
            : null);
}

/// <param name="Total">What the guest still owes for it, after refunds.</param>
/// <param name="NightsNotUpgraded">Nights added later on which the class had no room. Staff need to look at these.</param>
internal sealed record BookingUpgradeView(Guid Id, string Class, decimal Total, IReadOnlyList<DateOnly> NightsNotUpgraded);

internal static class BookingEndpoints
{
    public static void MapBookings(this IEndpointRouteBuilder routes)
    {
        var bookings = routes.MapProperty("Bookings").MapGroup("/bookings");
        bookings.MapGet("", ListAsync).WithSummary("List the bookings");
        bookings.MapPut("/{bookingId}", PutAsync).WithSummary("Report a new, changed or cancelled booking");
        bookings.MapGet("/{bookingId}", GetAsync).WithSummary("Read a booking");
    }

    private static async Task<Results<Ok<BookingView>, ProblemHttpResult>> PutAsync(
        string propertyId, string bookingId, BookingDetails details, DemandDb db, BookingRecorder recorder, CancellationToken cancellation)
    {
        await using var transaction = await db.LockAsync(propertyId, cancellation);
        if (await db.Properties.FindAsync([propertyId], cancellation) is not { } property)
        {
            return Problems.NotFound("property", propertyId);
        }

        if (details.Validate(bookingId, property.Setup) is { Count: > 0 } errors)
        {
            return Problems.Invalid(errors);
        }

        await recorder.RecordAsync(property, [(bookingId, details)], cancellation);
        await db.CommitAsync(cancellation);
        return await GetAsync(propertyId, bookingId, db, cancellation);
    }

    private static async Task<Results<Ok<BookingView>, ProblemHttpResult>> GetAsync(
        string propertyId, string bookingId, DemandDb db, CancellationToken cancellation)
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
        string propertyId, [AsParameters] Paging paging, DemandDb db, CancellationToken cancellation)
    {
        if (await db.Properties.FindAsync([propertyId], cancellation) is not { } property)
        {
            return Problems.NotFound("property", propertyId);
        }

        var bookings = db.Bookings.AsNoTracking()
            .Where(booking => booking.PropertyId == propertyId && booking.Id.CompareTo(paging.Cursor ?? "") > 0)
            .OrderBy(booking => booking.Id);
        return TypedResults.Ok(
            await paging.ReadAsync(bookings, booking => booking.Id, booking => BookingView.Of(booking, property.Setup), cancellation));
    }
}
