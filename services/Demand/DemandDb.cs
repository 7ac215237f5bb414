using Headroom.Demand.Backtests;
using Headroom.Demand.Bookings;
using Headroom.Demand.Events;
using Headroom.Demand.Flights;
using Headroom.Demand.Imports;
using Headroom.Demand.Intake;
using Headroom.Demand.Inventory;
using Headroom.Demand.Pools;
using Headroom.Demand.Properties;
using Headroom.Demand.Upgrading;
using Headroom.Demand.Webhooks;
using Headroom.Histories;

namespace Headroom.Demand;

internal sealed class DemandDb(DbContextOptions<DemandDb> options) : ServiceDb(options, DemandService.Schema)
{
    public DbSet<Property> Properties => Set<Property>();

    public DbSet<Booking> Bookings => Set<Booking>();

    public DbSet<StockLine> Stock => Set<StockLine>();

    public DbSet<UpgradeDecision> UpgradeDecisions => Set<UpgradeDecision>();

    public DbSet<Import> Imports => Set<Import>();

    public DbSet<ImportChunk> ImportChunks => Set<ImportChunk>();

    public DbSet<BacktestJob> Backtests => Set<BacktestJob>();

    public DbSet<SavedLayout> SavedLayouts => Set<SavedLayout>();

    public DbSet<Cancellation> Cancellations => Set<Cancellation>();

    public DbSet<Flight> Flights => Set<Flight>();

    public DbSet<StoredEvent> Events => Set<StoredEvent>();

    public DbSet<Webhook> Webhooks => Set<Webhook>();

    public DbSet<Delivery> Deliveries => Set<Delivery>();
    public DbSet<Pool> Pools => Set<Pool>();
    public DbSet<PoolRequest> PoolRequests => Set<PoolRequest>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        base.OnModelCreating(modelBuilder);
        modelBuilder.Entity<Booking>(booking =>
        {
            booking.HasKey(nameof(Booking.PropertyId), nameof(Booking.Id));
            booking.HasIndex(each => new { each.PropertyId, each.Departure });
            booking.HasIndex(each => new { each.PropertyId, each.PartOf }).HasFilter("part_of IS NOT NULL");
            booking.ComplexProperty(each => each.Guest);
            booking.ComplexProperty(each => each.Source);
        });
        modelBuilder.Entity<Cancellation>().HasKey(each => new { each.PropertyId, each.BookingId });
        modelBuilder
            .Entity<StockLine>()
            .HasKey(nameof(StockLine.PropertyId), nameof(StockLine.Date), nameof(StockLine.Flight), nameof(StockLine.Class));
        modelBuilder.Entity<Flight>().HasKey(nameof(Flight.PropertyId), nameof(Flight.Date), nameof(Flight.Number));
        modelBuilder.Entity<UpgradeDecision>().HasIndex(each => new { each.PropertyId, each.Date });
        modelBuilder.Entity<UpgradeDecision>().HasIndex(each => new { each.PropertyId, each.BookingId });

        modelBuilder.Entity<Import>().HasIndex(each => each.State);
        modelBuilder.Entity<ImportChunk>().HasKey(each => new { each.ImportId, each.Number });
        modelBuilder.Entity<SavedLayout>().HasKey(each => new { each.PropertyId, each.Kind });
        modelBuilder.Entity<BacktestJob>().HasIndex(each => each.PropertyId).IsUnique();

        modelBuilder.Entity<StoredEvent>().HasKey(each => each.Number);
        modelBuilder.Entity<StoredEvent>().HasIndex(each => new { each.PropertyId, each.Number });
        modelBuilder.Entity<Webhook>().HasKey(each => new { each.PropertyId, each.Id });
        modelBuilder.Entity<Delivery>(delivery =>
        {
            delivery.HasOne<Webhook>().WithMany().HasForeignKey(each => new { each.PropertyId, each.WebhookId });
            delivery.HasIndex(nameof(Delivery.PropertyId), nameof(Delivery.WebhookId), nameof(Delivery.Id));
            delivery.HasIndex(each => each.DueAt).HasFilter("due_at IS NOT NULL");
            delivery.HasIndex(each => each.EndedAt);
        });

        modelBuilder.Entity<Pool>().HasKey(each => new { each.PropertyId, each.Id });
        modelBuilder.Entity<Pool>().HasIndex(each => each.ClosesAt).HasFilter("closes_at IS NOT NULL");
        modelBuilder.Entity<PoolRequest>(request =>
        {
            request.HasKey(nameof(PoolRequest.PropertyId), nameof(PoolRequest.PoolId), nameof(PoolRequest.Id));
            request.HasIndex(nameof(PoolRequest.PropertyId), nameof(PoolRequest.PoolId), nameof(PoolRequest.State));
            request.HasIndex(nameof(PoolRequest.PropertyId), nameof(PoolRequest.PoolId), nameof(PoolRequest.Number));
        });
    }

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        base.ConfigureConventions(configurationBuilder);
        StoreAsJson<PropertySetup>(configurationBuilder);
        StoreAsJson<BacktestOrder>(configurationBuilder);
        StoreAsJson<BacktestSummary>(configurationBuilder);
        StoreAsJson<PoolSetup>(configurationBuilder);
        StoreAsJson<PoolDecision>(configurationBuilder);
        StoreAsJson<FeedLog>(configurationBuilder);
        StoreAsJson<Schedule>(configurationBuilder);
        StoreAsJson<FileLayout>(configurationBuilder);
        StoreAsJson<ImportPreview>(configurationBuilder);
        StoreAsJson<IReadOnlyList<Leg>>(configurationBuilder);
        StoreAsJson<IReadOnlyList<WebhookAttempt>>(configurationBuilder);
        StoreAsJson<HeldUpgrade>(configurationBuilder);
        StoreAsJson<Bill>(configurationBuilder);
        StoreAsJson<IReadOnlyList<RejectedRow>>(configurationBuilder);
    }
}

internal sealed class DemandDbDesign() : DesignTimeDb<DemandDb>(DemandService.Schema);
