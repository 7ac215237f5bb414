namespace Headroom.Upgrades;

internal sealed class Upkeep(UpgradesDb db, PlatformClock clock) : IUpkeep
{
    /// <summary>Learning looks a year back.</summary>
    private const int PastNightsKept = 30,
        UnsoldQuoteDays = 400;

    /// <summary>Policy renews its values every six hours, and offers stop when one is a day old.</summary>
    private static readonly Vital PolicyAge = Vital.Age(
        "policy.age",
        "The longest that a selling property has had no new values",
        TimeSpan.FromHours(7)
    );
    private static readonly Vital FeedAge = Vital.Age(
        "feed.age",
        "The longest silence of a back office that is expected to report",
        TimeSpan.MaxValue
    );
    private static readonly Vital SilentFeeds = Vital.Count(
        "feeds.silent",
        "Selling properties whose offers are paused by a silent back office"
    );
    private static readonly Vital MailsRetrying = Vital.Count("mails.retrying", "Mails that failed and will be tried again");

    public async Task<IEnumerable<Vital.Reading>> MeasureAsync(CancellationToken cancellation)
    {
        var now = clock.Now;
        var selling = await db
            .Properties.Where(each => each.IsOffering)
            .Select(each => new { each.ValuedAt, each.Feed })
            .ToListAsync(cancellation);
        return
        [
            PolicyAge.At(now - selling.Min(each => each.ValuedAt)),
            FeedAge.At(now - selling.Where(each => each.Feed?.TrustedUntil is not null).Min(each => each.Feed?.HeardAt)),
            SilentFeeds.At(selling.Count(each => now > each.Feed?.TrustedUntil)),
            MailsRetrying.At(await db.Mails.CountAsync(mail => mail.DueAt != null && mail.Failures > 0, cancellation)),
        ];
    }

    public async Task PruneAsync(CancellationToken cancellation)
    {
        var (monthAgo, oldestQuote) = (clock.Now.AddDays(-PastNightsKept), clock.Now.AddDays(-UnsoldQuoteDays));
        var oldestNight = DateOnly.FromDateTime(monthAgo.UtcDateTime);
        await db.Nights.Where(night => night.Date < oldestNight).PruneAsync(cancellation);
        await db
            .Quotes.Where(quote => quote.CreatedAt < oldestQuote && !db.Purchases.Any(each => each.QuoteId == quote.Id))
            .PruneAsync(cancellation);

        // A test mail belongs to no booking, so no erasure would reach its address.
        await db.Mails.Where(mail => mail.BookingId == null && mail.QueuedAt < monthAgo).PruneAsync(cancellation);
    }
}
