using Headroom.Domain.Pools;
using Headroom.Policy.Plans;
using Headroom.Policy.Pools;
using Headroom.Policy.Valuing;

namespace Headroom.Policy;

internal sealed class PolicyDb(DbContextOptions<PolicyDb> options) : ServiceDb(options, PolicyService.Schema)
{
    public DbSet<Property> Properties => Set<Property>();

    public DbSet<Night> Nights => Set<Night>();
    public DbSet<Pool> Pools => Set<Pool>();
    public DbSet<WaitingStep> PoolSteps => Set<WaitingStep>();
    public DbSet<PlanJob> PlanJobs => Set<PlanJob>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        base.OnModelCreating(modelBuilder);
        modelBuilder.Entity<Pool>().HasKey(pool => new { pool.PropertyId, pool.Id });
        modelBuilder
            .Entity<WaitingStep>()
            .HasKey(step => new
            {
                step.PropertyId,
                step.PoolId,
                step.Number,
            });
        modelBuilder
            .Entity<Night>()
            .HasKey(night => new
            {
                night.PropertyId,
                night.Date,
                night.Flight,
            });
        modelBuilder.Entity<Night>().HasIndex(night => night.ValuedAt).HasFilter("forecast IS NOT NULL");
    }

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        base.ConfigureConventions(configurationBuilder);
        StoreAsJson<PropertyChanged>(configurationBuilder);
        StoreAsJson<OfferTermsChanged>(configurationBuilder);
        StoreAsJson<PoolTerms>(configurationBuilder);
        StoreAsJson<PoolState>(configurationBuilder);
        StoreAsJson<PoolStep>(configurationBuilder);
        StoreAsJson<NightStock>(configurationBuilder);
        StoreAsJson<NightForecast>(configurationBuilder);
    }
}

internal sealed class PolicyDbDesign() : DesignTimeDb<PolicyDb>(PolicyService.Schema);
