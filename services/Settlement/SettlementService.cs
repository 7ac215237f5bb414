using Headroom.Settlement.Ledger;
using Headroom.Settlement.Pools;

namespace Headroom.Settlement;

/// <summary>Books the money of each upgrade.</summary>
public sealed class SettlementService : IService
{
    internal const string Schema = "settlement";

    public string Name => Schema;

    public IReadOnlyList<Subscription> Subscriptions { get; } =
    [
        Subscription.To<UpgradeConfirmed, Bookkeeper>(),
        Subscription.To<UpgradeAdjusted, Bookkeeper>(),
        Subscription.To<PoolDecided, PoolBooks>(),
    ];

    public void Register(WebApplicationBuilder builder) => builder.Services.AddServiceDb<SettlementDb>(this).AddScoped<Journal>();

    public void Map(WebApplication app)
    {
        app.MapLedger();
        app.MapPoolResults();
    }
}
