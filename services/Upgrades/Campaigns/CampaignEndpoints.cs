using Headroom.Upgrades.Learning;
using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Quotes;

namespace Headroom.Upgrades.Campaigns;

internal static class CampaignEndpoints
{
    private const int MaxCampaigns = 200;

    public static void MapCampaigns(this IEndpointRouteBuilder routes)
    {
        var read = routes.MapProperty("Campaigns", Scope.Reports, Scope.Campaigns).MapGroup("/campaigns");
        read.MapGet("", ListAsync).AddEndpointFilter<KnownProperty<UpgradesDb, Property>>().WithSummary("List the campaigns");
        read.MapGet("/{campaignId}", GetAsync).WithSummary("Read a campaign");

        var change = routes.MapProperty("Campaigns", Scope.Campaigns).MapGroup("/campaigns/{campaignId}");
        change
            .MapPut("", PutAsync)
            .Audited("Saved a campaign")
            .WithSummary("Create or replace a campaign; settings left out take their defaults");
        change
            .MapPut("/state", PutStateAsync)
            .Audited("Started, paused or ended a campaign")
            .WithSummary("Run, pause or end a campaign, keeping its settings");
    }

    private static Task<Page<CampaignSettings>> ListAsync(
        string propertyId,
        [AsParameters] Paging paging,
        UpgradesDb db,
        CancellationToken cancellation
    ) =>
        paging.ReadAsync(
            db.Campaigns.AsNoTracking()
                .Where(each => each.PropertyId == propertyId && each.Id.CompareTo(paging.Cursor ?? "") > 0)
                .OrderBy(each => each.Id),
            each => each.Id,
            each => each.Settings,
            cancellation
        );

    private static async Task<Results<Ok<CampaignSettings>, ProblemHttpResult>> GetAsync(
        string propertyId,
        string campaignId,
        UpgradesDb db,
        CancellationToken cancellation
    ) =>
        await db.Campaigns.FindAsync([propertyId, campaignId], cancellation) is { } campaign
            ? TypedResults.Ok(campaign.Settings)
            : Problems.NotFound("campaign", campaignId);

    private static async Task<Results<Ok<CampaignSettings>, ProblemHttpResult>> PutAsync(
        string propertyId,
        string campaignId,
        CampaignSettings body,
        UpgradesDb db,
        Learner learner,
        CancellationToken cancellation
    )
    {
        if (await db.Properties.AwaitAsync(propertyId, cancellation) is not { } property)
        {
            return Problems.NotFound("property", propertyId);
        }

        var settings = body with { Id = campaignId };
        return settings.Validate(property.Details.Classes.Select(each => each.Code)) is { Count: > 0 } errors
            ? Problems.Invalid(errors)
            : await ChangeAsync(propertyId, campaignId, _ => settings, db, learner, cancellation);
    }

    private static Task<Results<Ok<CampaignSettings>, ProblemHttpResult>> PutStateAsync(
        string propertyId,
        string campaignId,
        CampaignStateChange change,
        UpgradesDb db,
        Learner learner,
        CancellationToken cancellation
    ) =>
        ChangeAsync(
            propertyId,
            campaignId,
            stored => stored is null ? null : stored with { State = change.State },
            db,
            learner,
            cancellation
        );

    private static async Task<Results<Ok<CampaignSettings>, ProblemHttpResult>> ChangeAsync(
        string propertyId,
        string campaignId,
        Func<CampaignSettings?, CampaignSettings?> change,
        UpgradesDb db,
        Learner learner,
        CancellationToken cancellation
    )
    {
        await using var transaction = await db.LockAsync(propertyId, cancellation);
        var campaigns = await db.Campaigns.Where(each => each.PropertyId == propertyId).ToDictionaryAsync(each => each.Id, cancellation);
        var campaign = campaigns.GetValueOrDefault(campaignId);
        if (change(campaign?.Settings) is not { } settings)
        {
            return Problems.NotFound("campaign", campaignId);
        }

        if (campaign is null && campaigns.Count >= MaxCampaigns)
        {
            return Problems.Conflict($"A property has at most {MaxCampaigns} campaigns. Reuse the id of one that has ended.");
        }

        campaign ??= campaigns[campaignId] = db.Add(
            new Campaign
            {
                PropertyId = propertyId,
                Id = campaignId,
                Settings = settings,
            }
        ).Entity;
        campaign.Settings = settings;

        var property = await db.Properties.SingleAsync(each => each.Id == propertyId, cancellation);
        await db.SaveChangesAsync(cancellation);
        await learner.LearnAsync(property, await OfferSheet.CampaignsAsync(db, propertyId, cancellation), cancellation);
        await db.CommitAsync(cancellation);
        return TypedResults.Ok(settings);
    }
}
