using Headroom.Upgrades.Campaigns;
using Headroom.Upgrades.Links;
using Headroom.Upgrades.Mail;
using Headroom.Upgrades.Photos;
using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Purchasers;
using Headroom.Upgrades.Purchases;
using Headroom.Upgrades.Quotes;
using Headroom.Upgrades.Requests;
using Headroom.Upgrades.Timelines;

namespace Headroom.Upgrades;

internal sealed class UpgradesDb(DbContextOptions<UpgradesDb> options) : ServiceDb(options, UpgradesService.Schema)
{
    public DbSet<Property> Properties => Set<Property>();

    public DbSet<Night> Nights => Set<Night>();

    public DbSet<Campaign> Campaigns => Set<Campaign>();

    public DbSet<Purchaser> Purchasers => Set<Purchaser>();

    public DbSet<Link> Links => Set<Link>();

    public DbSet<OutgoingMail> Mails => Set<OutgoingMail>();

    public DbSet<Suppression> Suppressions => Set<Suppression>();

    public DbSet<Quote> Quotes => Set<Quote>();

    public DbSet<Purchase> Purchases => Set<Purchase>();

    public DbSet<UpgradeRequest> Requests => Set<UpgradeRequest>();

    public DbSet<Note> Notes => Set<Note>();

    public DbSet<Photo> Photos => Set<Photo>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        base.OnModelCreating(modelBuilder);
        modelBuilder
            .Entity<Night>()
            .HasKey(night => new
            {
                night.PropertyId,
                night.Date,
                night.Flight,
            });
        modelBuilder.Entity<Campaign>().HasKey(campaign => new { campaign.PropertyId, campaign.Id });
        modelBuilder.Entity<Purchaser>().HasKey(purchaser => new { purchaser.PropertyId, purchaser.BookingId });
        modelBuilder
            .Entity<Purchaser>()
            .HasIndex(purchaser => new
            {
                purchaser.PropertyId,
                purchaser.List,
                purchaser.Arrival,
            });
        modelBuilder.Entity<Purchaser>().ComplexProperty(purchaser => purchaser.Enrolment);
        modelBuilder.Entity<Purchaser>().ComplexProperty(purchaser => purchaser.Guest);
        modelBuilder.Entity<Purchaser>().ComplexProperty(purchaser => purchaser.Source);
        modelBuilder.Entity<Link>().HasKey(link => link.TokenHash);
        modelBuilder.Entity<Link>().HasIndex(link => new { link.PropertyId, link.BookingId });
        modelBuilder.Entity<OutgoingMail>().HasIndex(mail => mail.DueAt).HasFilter("due_at IS NOT NULL");
        modelBuilder.Entity<OutgoingMail>().HasIndex(mail => new { mail.PropertyId, mail.BookingId });
        modelBuilder.Entity<OutgoingMail>().HasIndex(mail => mail.SentAt);
modelBuilder.Entity<OutgoingMail>().Property(mail => mail.IsInvitation).HasComputedColumnSql("kind = 'Invitation'", stored: true);
modelBuilder.Entity<OutgoingMail>().HasIndex(mail => new { mail.IsInvitation, mail.DueAt }).HasFilter("due_at IS NOT NULL");
        modelBuilder.Entity<Suppression>().HasKey(suppression => new { suppression.PropertyId, suppression.AddressHash });
        modelBuilder.Entity<Quote>().Property(quote => quote.Number).UseIdentityAlwaysColumn();
        modelBuilder.Entity<Quote>().HasIndex(quote => new { quote.PropertyId, quote.BookingId });
        modelBuilder.Entity<Purchase>().HasIndex(purchase => purchase.QuoteId).IsUnique();
        modelBuilder.Entity<Purchase>().HasIndex(purchase => new { purchase.PropertyId, purchase.BookingId });
        modelBuilder
            .Entity<UpgradeRequest>()
            .HasIndex(request => new
            {
                request.PropertyId,
                request.BookingId,
                request.ClosedAt,
            });
        modelBuilder.Entity<Note>().HasIndex(note => new { note.PropertyId, note.BookingId });
    }

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        base.ConfigureConventions(configurationBuilder);
        StoreAsJson<PropertyChanged>(configurationBuilder);
        StoreAsJson<FeedHeard>(configurationBuilder);
        StoreAsJson<IReadOnlyList<Leg>>(configurationBuilder);
        StoreAsJson<IReadOnlyList<Slot>>(configurationBuilder);
        StoreAsJson<NightStock>(configurationBuilder);
        StoreAsJson<NightValue>(configurationBuilder);
        StoreAsJson<CampaignSettings>(configurationBuilder);
        StoreAsJson<GuestResponse>(configurationBuilder);
        StoreAsJson<FeeReason>(configurationBuilder);
        StoreAsJson<IReadOnlyList<PhotoView>>(configurationBuilder);
        StoreAsJson<IReadOnlyDictionary<string, MailTemplate>>(configurationBuilder);
        StoreAsJson<IReadOnlyList<NightFee>>(configurationBuilder);
    }
}

internal sealed class UpgradesDbDesign() : DesignTimeDb<UpgradesDb>(UpgradesService.Schema);
