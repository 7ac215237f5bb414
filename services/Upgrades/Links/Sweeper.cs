using Headroom.Upgrades.Requests;

namespace Headroom.Upgrades.Links;

/// <summary>Reviews a property's requests and links: after every change, and as time passes.</summary>
internal sealed class Sweeper(UpgradesDb db, RequestJudge requests, LinkSwitch links, PlatformClock clock) : PropertyWorker<UpgradesDb>(db)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMinutes(5);

    protected override IQueryable<string> Due()
    {
        // A sandbox's clock can also go back.
        var (earliest, latest) = (clock.Now - Interval, clock.Now + Interval);
        return Db
            .Properties.Where(each => each.SweptAt == null || each.SweptAt <= earliest || each.SweptAt >= latest)
            .Select(each => each.Id);
    }

    protected override async Task WorkOnAsync(string propertyId, CancellationToken cancellation)
    {
        var now = clock.Now;
        var property = await Db.Properties.SingleAsync(each => each.Id == propertyId, cancellation);
        await requests.ReviewAsync(property, now, cancellation);
        await links.ReviewAsync(property, now, cancellation);
        property.SweptAt = now;
    }
}
