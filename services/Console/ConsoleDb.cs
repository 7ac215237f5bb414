using Headroom.WebConsole.Audit;
using Headroom.WebConsole.Keys;
using Headroom.WebConsole.People;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;

namespace Headroom.WebConsole;

internal sealed class ConsoleDb(DbContextOptions<ConsoleDb> options) : IdentityUserContext<Person>(options)
{
    public DbSet<ApiKey> ApiKeys => Set<ApiKey>();

    public DbSet<AuditEntry> Audit => Set<AuditEntry>();

    protected override void OnModelCreating(ModelBuilder builder)
    {
        base.OnModelCreating(builder);
        builder.HasDefaultSchema(ConsoleService.Schema);
        builder.Entity<Person>().ToTable("people").Property(person => person.Role).HasConversion<string>();
        builder.Entity<IdentityUserClaim<string>>().ToTable("person_claims");
        builder.Entity<IdentityUserLogin<string>>().ToTable("person_logins");
        builder.Entity<IdentityUserToken<string>>().ToTable("person_tokens");
        builder.Entity<ApiKey>().HasIndex(key => key.Hash).IsUnique();
        builder.Entity<ApiKey>().PrimitiveCollection(key => key.Scopes).ElementType().HasConversion<string>();
        builder.Entity<AuditEntry>().HasIndex(entry => new { entry.PropertyId, entry.Id });
    }
}

internal sealed class ConsoleDbDesign() : DesignTimeDb<ConsoleDb>(ConsoleService.Schema);
