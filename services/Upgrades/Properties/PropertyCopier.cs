namespace Headroom.Upgrades.Properties;

internal sealed class PropertyCopier(UpgradesDb db)
    : IHandler<PropertyChanged>,
        IBatchHandler<InventoryChanged>,
        IBatchHandler<UpgradeValueChanged>,
        IHandler<FeedHeard>
{
    public async Task HandleAsync(PropertyChanged message, CancellationToken cancellation)
    {
        var property = await db.Properties.FindAsync([message.PropertyId], cancellation)
            ?? db.Add(new Property { Id = message.PropertyId, Details = message }).Entity;
        if (message.Version < property.Details.Version)
        {
            return;
        }

        (property.Details, property.SweptAt) = (message, null);

        // Which class is the best may have changed, or been unknown when the bookings came.
        var listed = db.Purchasers.Where(purchaser => purchaser.PropertyId == property.Id && purchaser.List != PurchaserList.Closed);
        foreach (var purchaser in await listed.ToListAsync(cancellation))
        {
            purchaser.Refile(message);
        }
    }

    public async Task HandleAsync(string propertyId, IReadOnlyList<Traced<InventoryChanged>> messages, CancellationToken cancellation)
    {
        var latest = await db.Nights.LatestAsync(propertyId, messages, each => (each.Version, each.Nights), cancellation);
        foreach (var (night, stock, version, _) in latest.Where(each => each.Version > each.Row.InventoryVersion))
        {
            (night.Stock, night.InventoryVersion) = (stock, version);
        }

        await db.SweepSoonAsync(propertyId, cancellation);
    }

    public async Task HandleAsync(string propertyId, IReadOnlyList<Traced<UpgradeValueChanged>> messages, CancellationToken cancellation)
    {
        var latest = await db.Nights.LatestAsync(propertyId, messages, each => (each.Version, each.Nights), cancellation);
        foreach (var (night, value, version, _) in latest.Where(each => each.Version > each.Row.ValueVersion))
        {
            (night.Value, night.ValueVersion) = (value, version);
        }

        var solvedAt = messages[^1].Message.Nights[0].Moments[0].ToUniversalTime();
        await db
            .Properties.Where(each => each.Id == propertyId)
            .ExecuteUpdateAsync(
                set => set.SetProperty(each => each.ValuedAt, solvedAt).SetProperty(each => each.SweptAt, (DateTimeOffset?)null),
                cancellation
            );
    }

    /// <summary>It can overtake the property itself, and is then tried again.</summary>
    public async Task HandleAsync(FeedHeard message, CancellationToken cancellation)
    {
        var property = await db.Properties.SingleAsync(each => each.Id == message.PropertyId, cancellation);
        if (message.Version > (property.Feed?.Version ?? 0))
        {
            (property.Feed, property.SweptAt) = (message, null);
        }
    }
}
