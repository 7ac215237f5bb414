using Headroom.Demand.Bookings;
using Headroom.Demand.Properties;

namespace Headroom.Demand.Privacy;

internal sealed record PersonalData(IReadOnlyList<BookingView> Bookings);

internal static class PrivacyEndpoints
{
    public static void MapPrivacy(this IEndpointRouteBuilder routes)
    {
        var guests = routes.MapProperty("Guests", Scope.Privacy).MapGroup("/personal-data");
        guests.MapPost("/export", ExportAsync).Audited("Exported a guest's data").WithSummary("Read every booking of one guest");
        guests
            .MapPost("/erase", EraseAsync)
            .Audited("Erased a guest's data")
            .WithSummary("Erase a guest's name and address for good; stays and the ledger remain");
    }

    private static async Task<Results<Ok<PersonalData>, ProblemHttpResult>> ExportAsync(
        string propertyId,
        DataSubject subject,
        DemandDb db,
        CancellationToken cancellation
    )
    {
        if (await db.Properties.FindAsync([propertyId], cancellation) is not { } property)
        {
            return Problems.NotFound("property", propertyId);
        }

        return Refusal(subject) is { } refusal
            ? refusal
            : TypedResults.Ok(
                new PersonalData(
                    (await BookingsOfAsync(propertyId, subject, db, cancellation)).ConvertAll(each => BookingView.Of(each, property.Setup))
                )
            );
    }

    private static Task<Results<Ok<Erasure>, ProblemHttpResult>> EraseAsync(
        string propertyId,
        DataSubject subject,
        DemandDb db,
        CancellationToken cancellation
    ) =>
        db.ChangeAsync<Ok<Erasure>>(
            propertyId,
            async property =>
            {
                if (Refusal(subject) is { } refusal)
                {
                    return refusal;
                }

                var bookings = await BookingsOfAsync(propertyId, subject, db, cancellation);
                await db.EraseAsync(property, bookings, cancellation);
                return TypedResults.Ok(new Erasure(bookings.Count));
            },
            cancellation
        );

    private static ProblemHttpResult? Refusal(DataSubject subject) =>
        subject switch
        {
            { Email: null, BookingId: null } or { Email: not null, BookingId: not null } => Problems.Invalid(
                "email",
                "or bookingId must be given, but not both."
            ),
            { Email: { } email } when !EmailAddress.IsValid(email) => Problems.Invalid("email", EmailAddress.Rule),
            { BookingId: { } id } when !Identifier.IsValid(id) => Problems.Invalid("bookingId", Identifier.Rule),
            _ => null,
        };

    private static async Task<List<Booking>> BookingsOfAsync(
        string propertyId,
        DataSubject subject,
        DemandDb db,
        CancellationToken cancellation
    )
    {
        var bookings = db.Bookings.Where(each => each.PropertyId == propertyId);
        var email = subject.Email
            ?? await bookings
                .Where(each => each.Id == subject.BookingId)
                .Select(each => each.Guest.Email)
                .SingleOrDefaultAsync(cancellation);
        var pattern = Like.Exactly(email ?? "");
        var own = bookings.Where(each =>
            each.Id == subject.BookingId || (pattern != "" && EF.Functions.ILike(each.Guest.Email!, pattern, Like.Escape))
        );
        var ids = await own.Select(each => each.PartOf ?? each.Id).ToListAsync(cancellation);
        return await bookings
            .Where(each => ids.Contains(each.Id) || (each.PartOf != null && ids.Contains(each.PartOf)))
            .OrderBy(each => each.Arrival)
            .ToListAsync(cancellation);
    }
}
