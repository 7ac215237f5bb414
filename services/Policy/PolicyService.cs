using Headroom.Policy.Plans;
using Headroom.Policy.Pools;
using Headroom.Policy.Valuing;

namespace Headroom.Policy;

/// <summary>Works out what an upgrade is worth on each night, decides for pools, and answers planning questions.</summary>
public sealed class PolicyService : IService
{
    internal const string Schema = "policy";

    public string Name => Schema;

    public IReadOnlyList<Subscription> Subscriptions { get; } =
    [
        Subscription.To<PropertyChanged, ValuationInputs>(),
        Subscription.To<OfferTermsChanged, ValuationInputs>(),
        Subscription.ToBatchesOf<InventoryChanged, ValuationInputs>(),
        Subscription.To<ForecastChanged, ValuationInputs>(),
        Subscription.To<PoolStepped, PoolInputs>(),
    ];

    public void Register(WebApplicationBuilder builder) =>
        builder
            .Services.AddServiceDb<PolicyDb, Upkeep>(this)
            .AddSingleton<PlanEndpoints>()
            .AddMemoryCache()
            .AddWorker<PolicyDb, Valuer>()
            .AddWorker<PolicyDb, PoolDecider>()
            .AddWorker<PolicyDb, PlanRunner>(Pace.Long);

    public void Map(WebApplication app)
    {
        app.Services.GetRequiredService<PlanEndpoints>().Map(app);
        app.MapPlanJobs();
        app.MapOfferMaps();
    }
}
