namespace Headroom.Settlement.Properties;

internal sealed class PropertyCopier(SettlementDb db, PlatformClock clock) : IHandler<PropertyChanged>
{
    public async Task HandleAsync(PropertyChanged message, CancellationToken cancellation)
    {
        if (await db.Properties.FindAsync([message.PropertyId], cancellation) is not { } property)
        {
            db.Add(new Property { Id = message.PropertyId, Details = message }).Entity.ReconcileTomorrow(clock.Now);
        }
        else if (message.Version > property.Details.Version)
        {
            property.Details = message;
        }
    }
}
