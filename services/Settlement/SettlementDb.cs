using Headroom.Settlement.Ledger;

namespace Headroom.Settlement;

internal sealed class SettlementDb(DbContextOptions<SettlementDb> options) : ServiceDb(options, SettlementService.Schema)
{
    public DbSet<Entry> Entries => Set<Entry>();
    public DbSet<UpgradeAccount> Upgrades => Set<UpgradeAccount>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        base.OnModelCreating(modelBuilder);
        modelBuilder.Entity<Entry>(entry =>
        {
            entry.Property(each => each.Number).UseIdentityAlwaysColumn();
            entry.HasIndex(each => new { each.PropertyId, each.Number });
            entry.HasIndex(each => new { each.PropertyId, each.Key }).IsUnique();
            entry.HasIndex(each => each.UpgradeId);
            entry.HasMany(each => each.Postings).WithOne().HasForeignKey("EntryId").OnDelete(DeleteBehavior.Restrict);
            entry.Navigation(each => each.Postings).AutoInclude();
        });
        modelBuilder
            .Entity<Posting>()
            .ToTable("postings")
            .HasKey("EntryId", nameof(Posting.Night), nameof(Posting.Flight), nameof(Posting.Account));
    }

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        base.ConfigureConventions(configurationBuilder);
        StoreAsJson<IReadOnlyList<NightFee>>(configurationBuilder);
    }
}

internal sealed class SettlementDbDesign() : DesignTimeDb<SettlementDb>(SettlementService.Schema);
