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
        modelBuilder.Entity<Booking>().HasKey(booking => new { booking.PropertyId, booking.Id });
        modelBuilder.Entity<Booking>().HasIndex(booking => new { booking.PropertyId, booking.Departure });
        modelBuilder.Entity<Booking>().ComplexProperty(booking => booking.Guest);
        modelBuilder.Entity<Booking>().ComplexProperty(booking => booking.Source);
        modelBuilder.Entity<BacktestJob>().HasIndex(job => job.PropertyId).IsUnique();
        modelBuilder
            .Entity<StockLine>()
            .HasKey(line => new
            {
                line.PropertyId,
                line.Date,
                line.Flight,
                line.Class,
            });
        modelBuilder.Entity<Booking>().HasIndex(booking => new { booking.PropertyId, booking.PartOf }).HasFilter("part_of IS NOT NULL");
        modelBuilder.Entity<Cancellation>().HasKey(each => new { each.PropertyId, each.BookingId });
        modelBuilder
            .Entity<Flight>()
            .HasKey(flight => new
            {
                flight.PropertyId,
                flight.Date,
                flight.Number,
            });
        modelBuilder.Entity<SavedLayout>().HasKey(saved => new { saved.PropertyId, saved.Kind });
        modelBuilder.Entity<StoredEvent>().HasKey(each => each.Number);
        modelBuilder.Entity<StoredEvent>().HasIndex(each => new { each.PropertyId, each.Number });
        modelBuilder.Entity<Webhook>().HasKey(webhook => new { webhook.PropertyId, webhook.Id });
        modelBuilder.Entity<Delivery>().HasOne<Webhook>().WithMany().HasForeignKey(each => new { each.PropertyId, each.WebhookId });
        modelBuilder.Entity<Delivery>().HasIndex(each => each.DueAt).HasFilter("due_at IS NOT NULL");
        modelBuilder.Entity<Delivery>().HasIndex(each => each.EndedAt);
        modelBuilder.Entity<Pool>().HasKey(pool => new { pool.PropertyId, pool.Id });
        modelBuilder.Entity<Pool>().HasIndex(pool => pool.ClosesAt).HasFilter("closes_at IS NOT NULL");
        modelBuilder
            .Entity<PoolRequest>()
            .HasKey(request => new
            {
                request.PropertyId,
                request.PoolId,
                request.Id,
            });
        modelBuilder
            .Entity<PoolRequest>()
            .HasIndex(request => new
            {
                request.PropertyId,
                request.PoolId,
                request.State,
            });
        modelBuilder.Entity<UpgradeDecision>().HasIndex(decision => new { decision.PropertyId, decision.Date });
        modelBuilder.Entity<UpgradeDecision>().HasIndex(decision => new { decision.PropertyId, decision.BookingId });
        modelBuilder.Entity<Import>().HasIndex(import => import.State);
        modelBuilder.Entity<ImportChunk>().HasKey(chunk => new { chunk.ImportId, chunk.Number });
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
        StoreAsJson<IReadOnlyList<Attempt>>(configurationBuilder);
        StoreAsJson<HeldUpgrade>(configurationBuilder);
        StoreAsJson<Bill>(configurationBuilder);
        StoreAsJson<IReadOnlyList<RejectedRow>>(configurationBuilder);
    }
}

internal sealed class DemandDbDesign() : DesignTimeDb<DemandDb>(DemandService.Schema);
