using Headroom.Policy.Plans;
using Headroom.Policy.Valuing;

namespace Headroom.Policy;

/// <summary>Works out what an upgrade is worth on each night, and answers planning questions.</summary>
public sealed class PolicyService : IService
{
    internal const string Schema = "policy";

    public string Name => Schema;

    public IReadOnlyList<Subscription> Subscriptions { get; } =
    [
        Subscription.To<PropertyChanged, ValuationInputs>(),
        Subscription.To<OfferTermsChanged, ValuationInputs>(),
        Subscription.To<InventoryChanged, ValuationInputs>(),
        Subscription.To<ForecastChanged, ValuationInputs>(),
    ];

    public void Register(WebApplicationBuilder builder) =>
        builder.Services.AddServiceDb<PolicyDb>(this).AddSingleton<PlanEndpoints>().AddWorker<PolicyDb, Valuer>();

    public void Map(WebApplication app)
    {
        app.Services.GetRequiredService<PlanEndpoints>().Map(app);
        app.MapOfferMaps();
    }
}
