using Headroom.Settlement.Charges;
using Headroom.Settlement.Ledger;
using Headroom.Settlement.Pools;
using Headroom.Settlement.Properties;
using Headroom.Settlement.Reconciling;
using Headroom.Settlement.Statements;
using Headroom.Settlement.Supply;

namespace Headroom.Settlement;

/// <summary>The ledger of upgrades, pools and supply contracts, with its statements and reconciliation.</summary>
public sealed class SettlementService : IService
{
    internal const string Schema = "settlement";

    public string Name => Schema;

    public IReadOnlyList<Subscription> Subscriptions { get; } =
    [
        Subscription.To<PropertyChanged, PropertyCopier>(),
        Subscription.To<UpgradeConfirmed, Bookkeeper>(),
        Subscription.To<UpgradeAdjusted, Bookkeeper>(),
        Subscription.To<PoolDecided, PoolBooks>(),
        Subscription.To<BillsListed, Reconciler>(),
    ];

    public void Register(WebApplicationBuilder builder) =>
        builder
            .Services.AddServiceDb<SettlementDb, Upkeep>(this)
            .AddScoped<Journal>()
            .AddScoped<ContractChanges>()
            .AddWorker<SettlementDb, ContractBooks>()
            .AddWorker<SettlementDb, Reconciler>();

    public void Map(WebApplication app)
    {
        app.MapCharges();
        app.MapFolioLines();
        app.MapLedger();
        app.MapStatements();
        app.MapReconciliation();
        app.MapPoolResults();
        app.MapOffers();
        app.MapContracts();
        app.MapOrders();
    }
}
