using Headroom.ServiceDefaults.Messaging;
using Headroom.ServiceDefaults.Operations;
using Headroom.ServiceDefaults.Work;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Npgsql;

namespace Headroom.ServiceDefaults.Storage;

public static class StorageSetup
{
    /// <summary>Registers a service's database with its outbox, its inbox, the handlers of its subscriptions, and its upkeep.</summary>
    public static IServiceCollection AddServiceDb<TDb, TUpkeep>(this IServiceCollection services, IService service)
        where TDb : ServiceDb
        where TUpkeep : class, IUpkeep
    {
        foreach (var subscription in service.Subscriptions)
        {
            subscription.Register(services);
        }

        return services
            .AddSchema<TDb>(service.Name)
            .AddSingleton(provider => new InboxWriter(provider.GetRequiredService<NpgsqlDataSource>(), service.Name, () =>
                provider.GetRequiredService<WorkerPool>().Wake(kind => kind.Worker == typeof(InboxProcessor<TDb>))
            ))
            .AddSingleton(new Subscriber<TDb>(service))
            .AddKeyedScoped<ServiceDb>(service.Name, (provider, _) => provider.GetRequiredService<TDb>())
            .AddKeyedScoped<IUpkeep>(service.Name, (provider, _) => new MessagingUpkeep(provider.GetRequiredService<TDb>()))
            .AddKeyedScoped<IUpkeep, TUpkeep>(service.Name)
            .AddKeyedSingleton(service.Name, (provider, _) => ActivatorUtilities.CreateInstance<Caretaker>(provider, service.Name))
            .AddSingleton<IHostedService>(provider => provider.GetRequiredKeyedService<Caretaker>(service.Name))
            .AddWorker(new WorkerKind(typeof(OutboxRelay<TDb>)))
            .AddWorker(new WorkerKind(typeof(InboxProcessor<TDb>)));
    }

    /// <summary>Registers a database that takes no part in messaging.</summary>
    public static IServiceCollection AddSchema<TDb>(this IServiceCollection services, string schema)
        where TDb : DbContext =>
        services
            .AddSingleton(new Migrator.Target(typeof(TDb)))
            .AddDbContextPool<TDb>(
                (provider, options) =>
                    options
                        .UseNpgsql(provider.GetRequiredService<NpgsqlDataSource>())
                        .UseSchema(schema)
                        // A test makes sure of this, and it would add seconds to a start.
                        .ConfigureWarnings(warnings => warnings.Ignore(RelationalEventId.PendingModelChangesWarning))
                        .AddInterceptors(provider.GetRequiredService<WorkerPool>().WakeOnCommit, provider.GetRequiredService<PreparedStatementGuard>())
            );

    internal static void AddStorage(this WebApplicationBuilder builder, PlatformSettings settings)
    {
        // No session keeps any state, so none needs resetting. The operator's own settings come last, and win.
        builder.Services.AddSingleton(_ =>
            NpgsqlDataSource.Create($"Max Auto Prepare=200;Auto Prepare Min Usages=3;No Reset On Close=true;{settings.Database}")
        );
        builder
            .Services.AddSchema<PlatformDb>(PlatformDb.Schema)
            .AddSingleton<PreparedStatementGuard>()
            .AddSingleton<Migrator>()
            .AddHostedService(provider => provider.GetRequiredService<Migrator>());
        builder.Services.AddDataProtection().SetApplicationName("Headroom").PersistKeysToDbContext<PlatformDb>();
        builder.Services.AddHealthChecks().AddCheck<DatabaseCheck>("database", timeout: TimeSpan.FromSeconds(5));
    }

    internal static DbContextOptionsBuilder UseSchema(this DbContextOptionsBuilder options, string schema) =>
        options.UseNpgsql(postgres => postgres.MigrationsHistoryTable("migrations", schema)).UseSnakeCaseNamingConvention();

    private sealed class DatabaseCheck(PlatformDb db) : IHealthCheck
    {
        public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
            await db.Database.CanConnectAsync(cancellationToken)
                ? HealthCheckResult.Healthy()
                : HealthCheckResult.Unhealthy("PostgreSQL does not answer.");
    }
}

/// <summary>Lets <c>dotnet ef</c> write migrations without a database or a running host.</summary>
public abstract class DesignTimeDb<TDb>(string schema) : IDesignTimeDbContextFactory<TDb>
    where TDb : DbContext
{
    public TDb CreateDbContext(string[] args) =>
        (TDb)Activator.CreateInstance(typeof(TDb), new DbContextOptionsBuilder<TDb>().UseSchema(schema).Options)!;
}
