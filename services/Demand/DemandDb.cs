using Headroom.Demand.Backtests;
using Headroom.Demand.Bookings;
using Headroom.Demand.Imports;
using Headroom.Demand.Inventory;
using Headroom.Demand.Properties;
using Headroom.Demand.Upgrading;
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
                line.Class,
            });
        modelBuilder.Entity<Import>().HasIndex(import => import.State);
        modelBuilder.Entity<ImportChunk>().HasKey(chunk => new { chunk.ImportId, chunk.Number });
    }

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        base.ConfigureConventions(configurationBuilder);
        StoreAsJson<PropertySetup>(configurationBuilder);
        StoreAsJson<BacktestOrder>(configurationBuilder);
        StoreAsJson<BacktestSummary>(configurationBuilder);
        StoreAsJson<HeldUpgrade>(configurationBuilder);
        StoreAsJson<IReadOnlyList<RejectedRow>>(configurationBuilder);
    }
}

internal sealed class DemandDbDesign() : DesignTimeDb<DemandDb>(DemandService.Schema);
