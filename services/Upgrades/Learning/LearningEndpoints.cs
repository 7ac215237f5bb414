using Headroom.Optimization.Learning;

namespace Headroom.Upgrades.Learning;

internal static class LearningEndpoints
{
    public static void MapLearning(this IEndpointRouteBuilder routes) =>
        routes
            .MapProperty("Reports", Scope.Reports)
            .MapGet("/guest-response", GetAsync)
            .WithSummary("Read what has been learned of how guests respond");

    private static async Task<Results<Ok<GuestResponseView>, ProblemHttpResult>> GetAsync(
        string propertyId,
        UpgradesDb db,
        CancellationToken cancellation
    ) =>
        await db.Properties.FindAsync([propertyId], cancellation) is { Guests: var guests }
            ? TypedResults.Ok(
                new GuestResponseView(
                    guests.Guests,
                    Math.Round(guests.ClickShare, 4),
                    Math.Round(guests.DeskShare, 4),
                    [
                        .. guests.Acceptance.Select(
                            (share, step) => new AcceptancePoint((double)step / AcceptanceCurve.Steps, Math.Round(share, 4))
                        ),
                    ]
                )
            )
            : Problems.NotFound("property", propertyId);
}
