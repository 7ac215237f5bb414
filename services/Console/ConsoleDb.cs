using Headroom.WebConsole.Keys;

namespace Headroom.WebConsole;

internal sealed class ConsoleDb(DbContextOptions<ConsoleDb> options) : DbContext(options)
{
    public DbSet<ApiKey> ApiKeys => Set<ApiKey>();

    protected override void OnModelCreating(ModelBuilder modelBuilder) =>
        modelBuilder.HasDefaultSchema(ConsoleService.Schema).Entity<ApiKey>().HasIndex(key => key.Hash).IsUnique();
}

internal sealed class ConsoleDbDesign() : DesignTimeDb<ConsoleDb>(ConsoleService.Schema);
