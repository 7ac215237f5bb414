using Headroom.Upgrades.Campaigns;
using Headroom.Upgrades.Learning;
using Headroom.Upgrades.Links;
using Headroom.Upgrades.Mail;
using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Purchasers;
using Headroom.Upgrades.Purchases;
using Headroom.Upgrades.Quotes;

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
        Subscription.To<InventoryChanged, PropertyCopier>(),
        Subscription.To<UpgradeValueChanged, PropertyCopier>(),
        Subscription.To<BookingsChanged, PurchaserCopier>(),
        Subscription.To<UpgradeConfirmed, PurchaseOutcomes>(),
        Subscription.To<UpgradeRefused, PurchaseOutcomes>(),
    ];

    public void Register(WebApplicationBuilder builder)
    {
        builder.Services
            .AddServiceDb<UpgradesDb>(this)
            .AddSingleton(MailSettings.Read(builder.Configuration))
            .AddScoped<LinkMailer>()
            .AddScoped<Quoter>()
            .AddScoped<Checkout>()
            .AddWorker<UpgradesDb, Learner>()
            .AddWorker<UpgradesDb, LinkSweeper>()
            .AddWorker<UpgradesDb, MailSender>();
        builder.Services.AddRazorPages(pages =>
        {
            pages.Conventions.AllowAnonymousToFolder("/Guest");
            if (openMailbox)
            {
                pages.Conventions.AllowAnonymousToPage("/Mailbox");
            }
        }).AddApplicationPart(typeof(UpgradesService).Assembly);
    }

    public void Map(WebApplication app)
    {
        app.MapCampaigns();
        app.MapResults();
        app.MapLearning();
        app.MapPurchasers();
        app.MapOffers();
        app.MapPurchases();
        app.MapRazorPages();
        if (app.Services.GetRequiredService<PlatformSettings>().Sandbox)
        {
            app.MapSandboxMail();
        }
    }
}
