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

    public DbSet<GuestRequest> Requests => Set<GuestRequest>();

    public DbSet<Note> Notes => Set<Note>();

    public DbSet<Photo> Photos => Set<Photo>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        base.OnModelCreating(modelBuilder);
        modelBuilder.Entity<Night>().HasKey(nameof(Night.PropertyId), nameof(Night.Date), nameof(Night.Flight));
        modelBuilder.Entity<Campaign>().HasKey(each => new { each.PropertyId, each.Id });
        modelBuilder.Entity<Purchaser>(purchaser =>
        {
            purchaser.HasKey(each => new { each.PropertyId, each.BookingId });
            purchaser.HasIndex(nameof(Purchaser.PropertyId), nameof(Purchaser.List), nameof(Purchaser.Arrival));
            purchaser.ComplexProperty(each => each.Enrolment);
            purchaser.ComplexProperty(each => each.Guest);
            purchaser.ComplexProperty(each => each.Source);
        });
        modelBuilder.Entity<Note>().HasIndex(each => new { each.PropertyId, each.BookingId });

        modelBuilder.Entity<Link>(link =>
        {
            link.HasKey(each => each.TokenHash);
            link.HasIndex(each => new { each.PropertyId, each.BookingId });
            link.HasIndex(each => new { each.PropertyId, each.CreatedAt });
        });
        modelBuilder.Entity<OutgoingMail>(mail =>
        {
            mail.Property(each => each.IsInvitation).HasComputedColumnSql("kind = 'Invitation'", stored: true);
            mail.HasIndex(each => each.DueAt).HasFilter("due_at IS NOT NULL");
            mail.HasIndex(each => new { each.IsInvitation, each.DueAt }).HasFilter("due_at IS NOT NULL");
            mail.HasIndex(each => new { each.PropertyId, each.BookingId });
            mail.HasIndex(each => new { each.PropertyId, each.QueuedAt }).HasFilter("state = 'Failed'");
            mail.HasIndex(each => each.QueuedAt).HasFilter("booking_id IS NULL");
            mail.HasIndex(each => each.SentAt);
        });
        modelBuilder.Entity<Suppression>().HasKey(each => new { each.PropertyId, each.AddressHash });

        modelBuilder.Entity<Quote>(quote =>
        {
            quote.Property(each => each.Number).UseIdentityAlwaysColumn();
            quote.HasIndex(each => new { each.PropertyId, each.BookingId });
            quote.HasIndex(each => each.CreatedAt);
        });
        modelBuilder.Entity<Purchase>(purchase =>
        {
            purchase.HasIndex(each => each.QuoteId).IsUnique();
            purchase.HasIndex(each => new { each.PropertyId, each.BookingId });
            purchase.HasIndex(each => new { each.PropertyId, each.DecidedAt });
        });
        modelBuilder
            .Entity<GuestRequest>()
            .HasIndex(nameof(GuestRequest.PropertyId), nameof(GuestRequest.BookingId), nameof(GuestRequest.ClosedAt));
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
