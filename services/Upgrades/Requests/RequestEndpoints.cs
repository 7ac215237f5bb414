using Headroom.Upgrades.Properties;

namespace Headroom.Upgrades.Requests;

internal static class RequestEndpoints
{
    public static void MapRequests(this IEndpointRouteBuilder routes)
    {
        routes
            .MapProperty("Upgrades", Scope.Sell, Scope.Guests)
            .MapGet("/requests", ListAsync)
            .AddEndpointFilter<KnownProperty<UpgradesDb, Property>>()
            .WithSummary("List the undecided standby requests and bids");

        var request = routes.MapProperty("Upgrades", Scope.Sell).MapGroup("/bookings/{bookingId}/request");
        request.MapPut("", LeaveAsync).Audited("Left a request").WithSummary("Leave a standby request or a bid for a guest");
        request.MapDelete("", WithdrawAsync).Audited("Withdrew a request").WithSummary("Withdraw a booking's request");
    }

    private static Task<Page<RequestView>> ListAsync(
        string propertyId,
        [AsParameters] Paging paging,
        UpgradesDb db,
        CancellationToken cancellation
    ) =>
        paging.ReadAsync(
            db.Requests.AsNoTracking()
                .Undecided(propertyId)
                .Where(each => each.BookingId.CompareTo(paging.Cursor ?? "") > 0)
                .OrderBy(each => each.BookingId),
            each => each.BookingId,
            each => each.ToView(),
            cancellation
        );

    private static async Task<Results<Ok<RequestView>, ProblemHttpResult>> LeaveAsync(
        string propertyId,
        string bookingId,
        ClassTotal asked,
        UpgradesDb db,
        RequestBook book,
        CancellationToken cancellation
    ) =>
        !await db.Purchasers.AnyAsync(each => each.PropertyId == propertyId && each.BookingId == bookingId, cancellation)
            ? Problems.NotFound("booking", bookingId)
            : await book.LeaveAsync(propertyId, bookingId, asked.Class, asked.Total, cancellation) switch
            {
                ({ } request, _) => TypedResults.Ok(request.ToView()),
                (_, RequestFault.OutOfRange) => Problems.Invalid(
                    "total",
                    "must be a payable amount from the least bid up to the retail gap."
                ),
                (_, RequestFault.AnotherUndecided) => Problems.Conflict("The booking has another request. Withdraw that first."),
                _ => Problems.Conflict(
                    "The campaign takes no such request for this booking now. The booking's offers list those that it takes."
                ),
            };

    private static async Task<Results<NoContent, ProblemHttpResult>> WithdrawAsync(
        string propertyId,
        string bookingId,
        RequestBook book,
        CancellationToken cancellation
    ) =>
        await book.WithdrawAsync(propertyId, bookingId, cancellation)
            ? TypedResults.NoContent()
            : Problems.Conflict("The request has just been awarded.");
}
