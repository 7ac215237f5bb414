using Headroom.Optimization.Learning;

namespace Headroom.Upgrades.Learning;

/// <param name="Guests">How many guests' answers this rests on. With none, it is the campaign's assumptions.</param>
internal sealed record GuestResponseView(int Guests, double ClickShare, double DeskShare, IReadOnlyList<AcceptancePoint> Acceptance);

/// <param name="FeeShare">Of the retail gap.</param>
internal sealed record AcceptancePoint(double FeeShare, double Accepted);

internal static class LearningEndpoints
{
    public static void MapLearning(this IEndpointRouteBuilder routes) => routes.MapProperty("Campaigns").MapGet("/guest-response", GetAsync)
        .WithSummary("Read what has been learned of how guests respond");

    private static async Task<Results<Ok<GuestResponseView>, ProblemHttpResult>> GetAsync(
        string propertyId, UpgradesDb db, CancellationToken cancellation) =>
        await db.Properties.FindAsync([propertyId], cancellation) is { Guests: var guests }
            ? TypedResults.Ok(new GuestResponseView(guests.Guests, Math.Round(guests.ClickShare, 4), Math.Round(guests.DeskShare, 4),
                [.. guests.Acceptance.Select((share, step) => new AcceptancePoint((double)step / AcceptanceCurve.Steps, Math.Round(share, 4)))]))
            : Problems.NotFound("property", propertyId);
}
