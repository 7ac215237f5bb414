using Headroom.Upgrades.Campaigns;
using Headroom.Upgrades.Invitations;
using Headroom.Upgrades.Learning;
using Headroom.Upgrades.Links;
using Headroom.Upgrades.Mail;
using Headroom.Upgrades.Photos;
using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Purchasers;
using Headroom.Upgrades.Purchases;
using Headroom.Upgrades.Quotes;
using Headroom.Upgrades.Reports;
using Headroom.Upgrades.Requests;
using Headroom.Upgrades.Timelines;

namespace Headroom.Upgrades;

/// <summary>Campaigns, purchaser lists, links, mail, quotes and the guest's page.</summary>
/// <param name="openMailbox">Shows the mailbox page without a key. Only for a demo, whose mail goes to nobody.</param>
public sealed class UpgradesService(bool openMailbox = false) : IService
{
    internal const string Schema = "upgrades";

    public string Name => Schema;

    public IReadOnlyList<Subscription> Subscriptions { get; } =
    [
        Subscription.To<PropertyChanged, PropertyCopier>(),
        Subscription.ToBatchesOf<InventoryChanged, PropertyCopier>(),
        Subscription.ToBatchesOf<UpgradeValueChanged, PropertyCopier>(),
        Subscription.To<FeedHeard, PropertyCopier>(),
        Subscription.ToBatchesOf<BookingsChanged, PurchaserCopier>(),
        Subscription.To<UpgradeConfirmed, PurchaseOutcomes>(),
        Subscription.To<UpgradeRefused, PurchaseOutcomes>(),
    ];

    public void Register(WebApplicationBuilder builder)
    {
        builder
            .Services.AddServiceDb<UpgradesDb, Upkeep>(this)
            .AddSingleton(MailSettings.Read(builder.Configuration))
            .AddSingleton<FreshSheets>()
            .AddScoped<PostRoom>()
            .AddScoped<Inviter>()
            .AddScoped<LinkSwitch>()
            .AddScoped<RequestBook>()
            .AddScoped<RequestJudge>()
            .AddScoped<Quoter>()
            .AddScoped<Checkout>()
            .AddWorker<UpgradesDb, Learner>(Pace.Leisurely)
            .AddWorker<UpgradesDb, Sweeper>(Pace.Leisurely)
            .AddWorker<UpgradesDb, MailSender>();
        var pages = builder.Services.AddPages(typeof(UpgradesService).Assembly);
        if (openMailbox)
        {
            pages.AddRazorPagesOptions(options => options.Conventions.AllowAnonymousToPage("/GuestPages/Mailbox"));
        }
    }

    public void Map(WebApplication app)
    {
        app.MapCampaigns();
        app.MapResults();
        app.MapLearning();
        app.MapPurchasers();
        app.MapOffers();
        app.MapPurchases();
        app.MapRequests();
        app.MapLinks();
        app.MapTimelines();
        app.MapTemplates();
        app.MapPhotos();
        app.MapActivity();
        app.MapFees();
        app.MapRazorPages();
        if (app.Services.GetRequiredService<PlatformSettings>().Sandbox)
        {
            app.MapSandboxMail();
        }
    }
}
