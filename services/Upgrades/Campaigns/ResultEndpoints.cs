using Headroom.Upgrades.Purchasers;
using Headroom.Upgrades.Quotes;

namespace Headroom.Upgrades.Campaigns;

internal static class ResultEndpoints
{
    /// <summary>Further out, most bookings have yet to come.</summary>
    private const int TradeOffDays = 14;

    public static void MapResults(this IEndpointRouteBuilder routes)
    {
        var campaign = routes.MapProperty("Campaigns", Scope.Reports).MapGroup("/campaigns/{campaignId}");
        campaign.MapGet("/results", GetAsync).WithSummary("Compare a campaign's bookings with its control group");
        campaign.MapGet("/trade-off", GetTradeOffAsync).WithSummary("Estimate gain against mails for other link caps and trigger levels");
    }

    private static async Task<Results<Ok<CampaignResults>, ProblemHttpResult>> GetAsync(
        string propertyId,
        string campaignId,
        UpgradesDb db,
        CancellationToken cancellation
    )
    {
        if (await db.Campaigns.FindAsync([propertyId, campaignId], cancellation) is null)
        {
            return Problems.NotFound("campaign", campaignId);
        }

        var property = await db.Properties.SingleAsync(each => each.Id == propertyId, cancellation);
        var purchasers = db.Purchasers.Where(each => each.PropertyId == propertyId);
        var bookings = await purchasers
            .Where(each => each.Enrolment!.CampaignId == campaignId)
            .Select(each => new
            {
                Enrolment = each.Enrolment!,
                each.Status,
                each.RoomRevenue,
                each.Fee,
            })
            .ToListAsync(cancellation);
        var watched = await db
            .Notes.Where(note =>
                note.PropertyId == propertyId
                && note.What == Happening.WouldMail
                && purchasers.Any(each => each.BookingId == note.BookingId && each.WatchedBy == campaignId)
            )
            .Select(note => note.Amount)
            .ToListAsync(cancellation);
        var measured = ControlGroup.Measure(bookings.Select(each => (each.Enrolment, each.RoomRevenue + each.Fee)));
        return TypedResults.Ok(
            new CampaignResults(
                property.Details.Currency,
                Group(control: false),
                Group(control: true),
                measured?.Gain,
                measured?.Bookings ?? 0,
                new WatchResults(watched.Count, property.Money(watched.Average() ?? 0).Amount)
            )
        );

        GroupResults Group(bool control)
        {
            var group = bookings.FindAll(each => each.Enrolment.IsControl == control);
            return new GroupResults(
                group.Count,
                group.Count(each => each.Fee > 0),
                group.Count(each => !each.Status.TakesStock()),
                group.Sum(each => each.Fee)
            );
        }
    }

    private static async Task<Results<Ok<TradeOff>, ProblemHttpResult>> GetTradeOffAsync(
        string propertyId,
        string campaignId,
        UpgradesDb db,
        PlatformClock clock,
        CancellationToken cancellation
    )
    {
        if (await db.Campaigns.FindAsync([propertyId, campaignId], cancellation) is not { Settings: var settings })
        {
            return Problems.NotFound("campaign", campaignId);
        }

        var property = await db.Properties.SingleAsync(each => each.Id == propertyId, cancellation);
        var (campaign, today) = (settings with { State = CampaignState.Running, TrialShare = 0 }, property.Calendar.DateAt(clock.Now));
        var first = campaign.ArrivalsFrom > today ? campaign.ArrivalsFrom.Value : today;
        var last = first.AddDays(TradeOffDays);
        var arrivals = await db
            .Purchasers.AsNoTracking()
            .Where(each => each.PropertyId == propertyId && each.Arrival >= first && each.Arrival < last)
            .ToListAsync(cancellation);
        arrivals.RemoveAll(each =>
            !OfferSheet.Covers(campaign, each, today) || !each.IsReachableBy(campaign.SendBy) || !each.ConsentsTo(campaign)
        );

        // The nights of a campaign that was only just saved are still being valued.
        var sheet = await CatchUp.ReadAsync(
            () => OfferSheet.LoadAsync(db, property, arrivals, clock.Now, cancellation),
            read =>
                settings.State == CampaignState.Ended
                || read.IsPaused
                || arrivals.All(each => read.ItineraryOf(each).IsClosed || read.IsSettled(each)),
            cancellation
        );
        return TypedResults.Ok(
            TradeOff.Estimate(
                campaign,
                property.Guests,
                [.. arrivals.Select(each => AsLinkProspect(sheet, campaign, each)).OfType<LinkProspect>()],
                TradeOffDays
            )
        );
    }

    private static LinkProspect? AsLinkProspect(OfferSheet sheet, CampaignSettings campaign, Purchaser purchaser)
    {
        var prospect = sheet.ProspectOf(purchaser) with { Mails = 0, Refused = null };
        if (sheet.Pricer(campaign).Offers(prospect, sheet.Priced(purchaser.Trip.Slots)).MaxBy(offer => offer.ExpectedGain) is not { } best)
        {
            return null;
        }

        var unitsLeft = best.Why.Nights.Select(night => night.Classes[^1]).Min(held => held.Available - held.Demand + held.Cancellations);
        return new LinkProspect(purchaser.Arrival, unitsLeft, best.ExpectedGain);
    }
}
