using Headroom.Optimization.Learning;
using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Quotes;

namespace Headroom.Upgrades.Learning;

/// <summary>Once a day, learns how a property's guests respond from the last year's offers, and tells Policy.</summary>
internal sealed class Learner(UpgradesDb db, PlatformClock clock) : PropertyWorker<UpgradesDb>(db)
{
    private const int EvidenceDays = 365;

    /// <summary>A younger mail that is still unopened says nothing yet.</summary>
    private static readonly TimeSpan TimeToOpen = TimeSpan.FromHours(12);

    /// <summary>The caller holds the property's lock, and commits.</summary>
    /// <param name="campaigns">By id. The first that runs gives the assumptions to start from.</param>
    public async Task LearnAsync(Property property, IReadOnlyList<CampaignSettings> campaigns, CancellationToken cancellation)
    {
        var prior = campaigns.FirstOrDefault(each => each.State == CampaignState.Running) ?? campaigns[0];
        var today = property.Calendar.DateAt(clock.Now);
        property.Guests = GuestResponse.Learn(prior, await EvidenceAsync(property.Id, today, cancellation));
        (property.LearnedFor, property.SweptAt) = (property.Calendar.StartOf(today), null);
        var terms = OfferTerms.Combine(property.Id, ++property.TermsVersion, campaigns, property.Guests);
        (property.IsOffering, property.ValuedAt) = (terms.NightsAhead > 0, property.IsOffering ? property.ValuedAt : null);
        Db.Publish(terms);
    }

    protected override IQueryable<string> Due()
    {
        // The longest day has 25 hours. A sandbox's clock can also go back.
        var (now, dayBefore) = (clock.Now, clock.Now.AddHours(-25));
        return Db.Properties.Where(each => each.LearnedFor <= dayBefore || each.LearnedFor > now).Select(each => each.Id);
    }

    protected override async Task WorkOnAsync(string propertyId, CancellationToken cancellation) =>
        await LearnAsync(
            await Db.Properties.SingleAsync(each => each.Id == propertyId, cancellation),
            await OfferSheet.CampaignsAsync(Db, propertyId, cancellation),
            cancellation
        );

    private async Task<OfferEvidence> EvidenceAsync(string propertyId, DateOnly today, CancellationToken cancellation)
    {
        var (now, since, firstDay, sentBy) = (
            clock.Now,
            clock.Now.AddDays(-EvidenceDays),
            today.AddDays(-EvidenceDays),
            clock.Now - TimeToOpen
        );
        var links = Db.Links.Where(link =>
            link.PropertyId == propertyId && !link.ViaAgency && link.CreatedAt > since && link.CreatedAt <= sentBy
        );
        var quotes = Db.Quotes.Where(quote =>
            quote.PropertyId == propertyId && quote.Seen && quote.CreatedAt > since && quote.Channel != SalesChannel.Request
        );
        var arrivals = Db.Purchasers.Where(each =>
            each.PropertyId == propertyId
            && each.Enrolment != null
            && !each.Enrolment.IsControl
            && each.Arrival > firstDay
            && each.Arrival < today
        );

        // The quotes of one look share their time. A look that has not run out unsold is no refusal yet.
        var looks = await quotes
            .Select(quote => new { quote, Bought = Db.Purchases.Any(purchase => purchase.QuoteId == quote.Id) ? 1 : 0 })
            .GroupBy(each => new
            {
                each.quote.BookingId,
                each.quote.CreatedAt,
                each.quote.ExpiresAt,
            })
            .Select(look => new
            {
                look.Key,
                Share = look.Min(each => each.quote.FeeShare),
                Bought = look.Sum(each => each.Bought) > 0,
            })
            .Where(look => look.Bought || look.Key.ExpiresAt <= now)
            .ToListAsync(cancellation);
        var answers = looks.AggregateBy(
            look => look.Key.BookingId,
            default(GuestAnswer),
            (answer, look) => answer.After(look.Share, look.Bought)
        );

        return new OfferEvidence(
            await links.CountAsync(cancellation),
            await links.CountAsync(link => link.OpenedAt != null, cancellation),
            await arrivals.CountAsync(cancellation),
            await arrivals.CountAsync(
                each => quotes.Any(quote => quote.BookingId == each.BookingId && quote.Channel == SalesChannel.Desk),
                cancellation
            ),
            [.. answers.Select(each => each.Value)]
        );
    }
}
