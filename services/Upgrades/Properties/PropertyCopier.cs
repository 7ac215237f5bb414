namespace Headroom.Upgrades.Properties;

internal sealed class PropertyCopier(UpgradesDb db)
    : IHandler<PropertyChanged>,
        IHandler<InventoryChanged>,
        IHandler<UpgradeValueChanged>,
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

    public async Task HandleAsync(InventoryChanged message, CancellationToken cancellation)
    {
        var nights = await ChangeNightsAsync(message, message.Nights, cancellation);
        foreach (var (night, stock) in nights.Zip(message.Nights).Where(each => message.Version > each.First.InventoryVersion))
        {
            (night.Stock, night.InventoryVersion) = (stock, message.Version);
        }
    }

    public async Task HandleAsync(UpgradeValueChanged message, CancellationToken cancellation)
    {
        var nights = await ChangeNightsAsync(message, message.Nights, cancellation);
        foreach (var (night, value) in nights.Zip(message.Nights).Where(each => message.Version > each.First.ValueVersion))
        {
            (night.Value, night.ValueVersion, night.ValuedVersion, night.ValuedUntil) = (
                value,
                message.Version,
                value.InventoryVersion,
                value.Moments[^1].ToUniversalTime()
            );
        }

        var solvedAt = message.Nights[0].Moments[0].ToUniversalTime();
        await db
            .Properties.Where(each => each.Id == message.PropertyId)
            .ExecuteUpdateAsync(set => set.SetProperty(each => each.ValuedAt, solvedAt), cancellation);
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

    private async Task<Night[]> ChangeNightsAsync(IMessage message, IEnumerable<OfASlot> nights, CancellationToken cancellation)
    {
        await db.SweepSoonAsync(message.PropertyId, cancellation);
        return await db.NightsAsync<Night>(message.PropertyId, nights, cancellation);
    }
}
