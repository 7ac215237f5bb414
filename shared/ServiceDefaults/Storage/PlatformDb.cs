using Headroom.ServiceDefaults.Time;
using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;

namespace Headroom.ServiceDefaults.Storage;

/// <summary>The little that all processes must agree on: the keys that protect tokens, and the sandbox's time.</summary>
internal sealed class PlatformDb(DbContextOptions<PlatformDb> options) : DbContext(options), IDataProtectionKeyContext
{
    public const string Schema = "platform";

    public DbSet<DataProtectionKey> DataProtectionKeys => Set<DataProtectionKey>();

    public DbSet<ClockSetting> SandboxClock => Set<ClockSetting>();

    protected override void OnModelCreating(ModelBuilder modelBuilder) => modelBuilder.HasDefaultSchema(Schema);
}

internal sealed class PlatformDbDesign() : DesignTimeDb<PlatformDb>(PlatformDb.Schema);
