namespace Headroom.Upgrades.Campaigns;

/// <param name="Gain">Fees and any change in cancellations, for <paramref name="GainBookings"/> offered bookings. Null with too few.</param>
internal sealed record CampaignResults(string Currency, GroupResults Offered, GroupResults Control, Interval? Gain, int GainBookings)
{
    public string Note { get; } =
        "Both groups share the same rooms, so this cannot see later bookings that an upgrade turned away, nor rooms that it freed.";
}

/// <param name="Fees">After refunds.</param>
internal sealed record GroupResults(int Bookings, int Upgrades, int Cancelled, decimal Fees);

internal static class ResultEndpoints
{
    public static void MapResults(this IEndpointRouteBuilder routes) => routes.MapProperty("Campaigns")
        .MapGet("/campaigns/{campaignId}/results", GetAsync).WithSummary("Compare a campaign's bookings with its control group");

    private static async Task<Results<Ok<CampaignResults>, ProblemHttpResult>> GetAsync(
        string propertyId, string campaignId, UpgradesDb db, CancellationToken cancellation)
    {
        if (await db.Campaigns.FindAsync([propertyId, campaignId], cancellation) is null)
        {
            return Problems.NotFound("campaign", campaignId);
        }

        var property = await db.Properties.SingleAsync(each => each.Id == propertyId, cancellation);
        var bookings = await db.Purchasers
            .Where(each => each.PropertyId == propertyId && each.Enrolment!.CampaignId == campaignId)
            .Select(each => new { Enrolment = each.Enrolment!, each.Status, each.RoomRevenue, each.Fee })
            .ToListAsync(cancellation);
        var measured = ControlGroup.Measure(bookings.Select(each => (each.Enrolment, each.RoomRevenue + each.Fee)));
        return TypedResults.Ok(
            new CampaignResults(property.Details.Currency, Group(control: false), Group(control: true), measured?.Gain, measured?.Bookings ?? 0));

        GroupResults Group(bool control)
        {
            var group = bookings.FindAll(each => each.Enrolment.IsControl == control);
            return new GroupResults(
                group.Count, group.Count(each => each.Fee > 0), group.Count(each => !each.Status.TakesStock()), group.Sum(each => each.Fee));
        }
    }
}
