using Headroom.Policy.Valuing;

namespace Headroom.Policy;

internal sealed class PolicyDb(DbContextOptions<PolicyDb> options) : ServiceDb(options, PolicyService.Schema)
{
    public DbSet<Property> Properties => Set<Property>();

    public DbSet<Night> Nights => Set<Night>();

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
        modelBuilder.Entity<Night>().HasIndex(night => night.ValuedAt).HasFilter("forecast IS NOT NULL");
    }

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        base.ConfigureConventions(configurationBuilder);
        StoreAsJson<PropertyChanged>(configurationBuilder);
        StoreAsJson<OfferTermsChanged>(configurationBuilder);
        StoreAsJson<NightStock>(configurationBuilder);
        StoreAsJson<NightForecast>(configurationBuilder);
    }
}

internal sealed class PolicyDbDesign() : DesignTimeDb<PolicyDb>(PolicyService.Schema);
