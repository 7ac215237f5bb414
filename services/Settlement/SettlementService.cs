using Headroom.Settlement.Ledger;

namespace Headroom.Settlement;

/// <summary>Books the money of each upgrade.</summary>
public sealed class SettlementService : IService
{
    internal const string Schema = "settlement";

    public string Name => Schema;

    public IReadOnlyList<Subscription> Subscriptions { get; } =
    [Subscription.To<UpgradeConfirmed, Bookkeeper>(), Subscription.To<UpgradeAdjusted, Bookkeeper>()];

    public void Register(WebApplicationBuilder builder) => builder.Services.AddServiceDb<SettlementDb>(this);

    public void Map(WebApplication app) => app.MapLedger();
}
