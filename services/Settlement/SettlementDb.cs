using Headroom.Settlement.Ledger;
using Headroom.Settlement.Properties;
using Headroom.Settlement.Reconciling;
using Headroom.Settlement.Supply;

namespace Headroom.Settlement;

internal sealed class SettlementDb(DbContextOptions<SettlementDb> options) : ServiceDb(options, SettlementService.Schema)
{
    public DbSet<Property> Properties => Set<Property>();

    public DbSet<Entry> Entries => Set<Entry>();

    public DbSet<Closing> Closings => Set<Closing>();

    public DbSet<ReportedPosting> FolioPostings => Set<ReportedPosting>();

    public DbSet<Difference> Differences => Set<Difference>();

    public DbSet<Offer> Offers => Set<Offer>();

    public DbSet<Contract> Contracts => Set<Contract>();

    public DbSet<Order> Orders => Set<Order>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        base.OnModelCreating(modelBuilder);
        modelBuilder.Entity<Entry>(entry =>
        {
            entry.Property(each => each.Number).UseIdentityAlwaysColumn();
            entry.HasIndex(each => new { each.PropertyId, each.Number });
            entry.HasIndex(each => new { each.PropertyId, each.Key }).IsUnique();
            entry.HasIndex(each => new { each.PropertyId, each.Date });
            entry.HasIndex(each => new { each.PropertyId, each.Reference });
            entry.HasIndex(each => new { each.PropertyId, each.Month });
            entry.HasIndex(each => new { each.PropertyId, each.ContractId }).HasFilter("contract_id IS NOT NULL");
            entry.HasIndex(each => each.UpgradeId);
            entry.HasMany(each => each.Postings).WithOne().HasForeignKey("EntryId").OnDelete(DeleteBehavior.Restrict);
            entry.Navigation(each => each.Postings).AutoInclude();
        });
        modelBuilder.Entity<Posting>().ToTable("postings").HasKey("EntryId", nameof(Posting.Line), nameof(Posting.Account));
        modelBuilder.Entity<Closing>().HasKey(each => new { each.PropertyId, each.Month });
        modelBuilder.Entity<ReportedPosting>().HasKey(each => new { each.PropertyId, each.Id });
        modelBuilder.Entity<ReportedPosting>().HasIndex(each => each.UpgradeId);
        modelBuilder.Entity<ReportedPosting>().HasIndex(each => new { each.PropertyId, each.FirstReportedOn });
        modelBuilder.Entity<Difference>().HasKey(each => each.Number);
        modelBuilder.Entity<Difference>().HasIndex(each => new { each.PropertyId, each.UpgradeId });
        modelBuilder.Entity<Offer>().HasKey(each => new { each.PropertyId, each.Id });
        modelBuilder.Entity<Contract>().HasKey(each => new { each.PropertyId, each.Id });
        modelBuilder.Entity<Contract>().HasIndex(each => each.DueAt).HasFilter("due_at IS NOT NULL");
        modelBuilder.Entity<Order>(order =>
        {
            order.HasKey(nameof(Order.PropertyId), nameof(Order.ContractId), nameof(Order.Id));
            order.HasIndex(nameof(Order.PropertyId), nameof(Order.ContractId), nameof(Order.OrderedOn));
            order.HasIndex(nameof(Order.PropertyId), nameof(Order.ContractId), nameof(Order.BookAfter)).HasFilter("book_after IS NOT NULL");
        });
    }

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        base.ConfigureConventions(configurationBuilder);
        StoreAsJson<PropertyChanged>(configurationBuilder);
        StoreAsJson<Reconciliation>(configurationBuilder);
        StoreAsJson<ContractOfferView>(configurationBuilder);
        StoreAsJson<IReadOnlyList<ContractTerms>>(configurationBuilder);
        StoreAsJson<IReadOnlyList<ShipmentReport>>(configurationBuilder);
    }
}

internal sealed class SettlementDbDesign() : DesignTimeDb<SettlementDb>(SettlementService.Schema);
