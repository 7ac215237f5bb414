using Headroom.Demand.Backtests;
using Headroom.Demand.Bookings;
using Headroom.Demand.Forecasts;
using Headroom.Demand.Imports;
using Headroom.Demand.Inventory;
using Headroom.Demand.Privacy;
using Headroom.Demand.Properties;
using Headroom.Demand.Upgrading;

namespace Headroom.Demand;

/// <summary>Properties, bookings, inventory, imports and forecasts. It alone moves stock.</summary>
public sealed class DemandService : IService
{
    internal const string Schema = "demand";

    public string Name => Schema;

    public IReadOnlyList<Subscription> Subscriptions { get; } =
    [Subscription.To<UpgradeRequested, UpgradeDecider>(), Subscription.To<OfferTermsChanged, ForecastPublisher>()];

    public void Register(WebApplicationBuilder builder) =>
        builder
            .Services.AddServiceDb<DemandDb>(this)
            .AddScoped<BookingRecorder>()
            .AddScoped<PropertyForecasts>()
            .AddWorker<DemandDb, ImportRunner>()
            .AddWorker<DemandDb, BacktestRunner>()
            .AddWorker<DemandDb, ForecastPublisher>();

    public void Map(WebApplication app)
    {
        app.MapProperties();
        app.MapBookings();
        app.MapInventory();
        app.MapImports();
        app.MapForecasts();
        app.MapBacktests();
        app.MapPrivacy();
    }
}
