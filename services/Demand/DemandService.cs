using Headroom.Demand.Allocation;
using Headroom.Demand.Backtests;
using Headroom.Demand.Bookings;
using Headroom.Demand.Events;
using Headroom.Demand.Flights;
using Headroom.Demand.Forecasts;
using Headroom.Demand.Imports;
using Headroom.Demand.Intake;
using Headroom.Demand.Inventory;
using Headroom.Demand.OpenTravel;
using Headroom.Demand.Pools;
using Headroom.Demand.Privacy;
using Headroom.Demand.Properties;
using Headroom.Demand.Upgrading;
using Headroom.Demand.Webhooks;

namespace Headroom.Demand;

/// <summary>Properties, bookings, inventory, forecasts, and the ways to and from the back office. It alone moves stock.</summary>
public sealed class DemandService : IService
{
    internal const string Schema = "demand";

    public string Name => Schema;

    public IReadOnlyList<Subscription> Subscriptions { get; } =
    [
        Subscription.To<UpgradeRequested, UpgradeDecider>(),
        Subscription.To<OfferTermsChanged, ForecastPublisher>(),
        Subscription.To<BackOfficeReported, Batches>(),
        Subscription.To<GuestMessageWritten, EventLog>(),
        Subscription.To<PoolDecided, PoolKeeper>(),
        Subscription.To<BillsRequested, BillLister>(),
    ];

    public void Register(WebApplicationBuilder builder)
    {
        var targets = new TargetRule(builder.Configuration.Networks("WEBHOOK_NETWORKS"));
        builder
            .Services.AddServiceDb<DemandDb, Upkeep>(this)
            .AddSingleton(targets)
            .AddMemoryCache()
            .AddSingleton<BookingQueue>()
            .AddScoped<BookingRecorder>()
            .AddScoped<UpgradeKeeper>()
            .AddScoped<Snapshots>()
            .AddScoped<PropertyForecasts>()
            .AddWorker<DemandDb, ImportRunner>()
            .AddWorker<DemandDb, BacktestRunner>(Pace.Long)
            .AddWorker<DemandDb, PoolKeeper>()
            .AddWorker<DemandDb, FreeUpgrader>(Pace.Leisurely)
            .AddWorker<DemandDb, ForecastPublisher>()
            .AddWorker<DemandDb, WebhookSender>();

        // A proxy or a redirect would connect to an address that the rule has not seen.
        builder
            .Services.AddHttpClient<WebhookSender>(http => http.Timeout = WebhookSender.Patience)
            .RemoveAllLoggers()
            .ConfigurePrimaryHttpMessageHandler(() =>
                new SocketsHttpHandler
                {
                    ConnectCallback = targets.ConnectAsync,
                    UseProxy = false,
                    AllowAutoRedirect = false,
                    UseCookies = false,
                }
            );
    }

    public void Map(WebApplication app)
    {
        app.MapProperties();
        app.MapBookings();
        app.MapInventory();
        app.MapImports();
        app.MapForecasts();
        app.MapBacktests();
        app.MapPrivacy();
        app.MapIntake();
        app.MapOpenTravel();
        app.MapFlights();
        app.MapUpgrades();
        app.MapRefunds();
        app.MapSelling();
        app.MapFreeUpgrades();
        app.MapPools();
        app.MapPoolRequests();
        app.MapEvents();
        app.MapWebhooks();
    }
}
