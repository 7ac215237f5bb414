using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Quotes;

namespace Headroom.Upgrades.Reports;

internal static class FeeEndpoints
{
    public static void MapFees(this IEndpointRouteBuilder routes) =>
        routes
            .MapProperty("Reports", Scope.Reports)
            .MapGet("/fees", GetAsync)
            .WithSummary("Read what one step up costs on each night now, and why");

    private static async Task<Results<Ok<FeesView>, ProblemHttpResult>> GetAsync(
        string propertyId,
        [AsParameters] DateRange range,
        string? flight,
        UpgradesDb db,
        PlatformClock clock,
        CancellationToken cancellation
    )
    {
        if (range.Validate() is { Count: > 0 } errors)
        {
            return Problems.Invalid(errors);
        }

        if (await db.Properties.AwaitAsync(propertyId, cancellation) is not { } property)
        {
            return Problems.NotFound("property", propertyId);
        }

        var slots = await db.SlotsAsync(property, range, flight, cancellation);
        var sheet = await OfferSheet.LoadAsync(db, property, slots, clock.Now, cancellation);
        var linked = await db
            .Purchasers.AsNoTracking()
            .Where(each => each.PropertyId == propertyId && each.List == PurchaserList.Linked)
            .ToListAsync(cancellation);
        var codes = property.Details.Classes.Select(each => each.Code).ToList();
        var ranks = linked
            .SelectMany(each => each.Trip.Slots, (each, slot) => (slot, Rank: codes.IndexOf(each.Class)))
            .ToLookup(each => each.slot, each => each.Rank);
        return TypedResults.Ok(
            new FeesView([
                .. from slot in slots
                let fees = codes.Zip(codes.Skip(1), (better, held) =>
                    Fee(sheet, slot, held, better, ranks[slot].Count(rank => rank > codes.IndexOf(better)))
                )
                select new NightFees(slot.Date, [.. fees]) { Flight = slot.Flight },
            ])
        );
    }

    private static ClassFee Fee(OfferSheet sheet, Slot slot, string held, string better, int liveLinks)
    {
        var (campaign, night) = (sheet.CampaignOn(slot.Date), sheet.Priced(slot));
        var isClosed = slot.Flight is not "" && sheet.ItineraryOf(Trip.Of(slot)).IsClosed;
        var move = Move.Above(held, night, sheet.Now).FirstOrDefault(each => each.Class == better);
        var prospect = new Prospect("", held, slot.Date.DayNumber - sheet.Today.DayNumber);
        var offer =
            !isClosed && campaign?.Allows(held, better) == true
                ? sheet.Pricer(campaign with { TrialShare = 0, Paths = [new(held, better)] }).Offers(prospect, night).SingleOrDefault()
                : null;
        var state =
            offer is not null ? FeeState.Offered
            : isClosed ? FeeState.Closed
            : campaign is null ? FeeState.NoCampaign
            : move is null ? FeeState.NotValued
            : !move.HasRoom(sheet.Property.Details.Selling) ? FeeState.Full
            : move.RetailGap > 0 && campaign.Allows(held, better) && move.Cost > (decimal)campaign.MinFeeShare * move.RetailGap
                ? FeeState.WorthKeeping
            : FeeState.RuledOut;
        return new ClassFee(better, state, offer?.Total.Amount, liveLinks, offer?.Why ?? move?.Reason());
    }
}
