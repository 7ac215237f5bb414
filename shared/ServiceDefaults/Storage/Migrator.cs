using Headroom.ServiceDefaults.Time;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace Headroom.ServiceDefaults.Storage;

/// <summary>Brings each schema up to date before anything else starts. Processes that start together take turns.</summary>
internal sealed class Migrator(
    IEnumerable<Migrator.Target> targets,
    NpgsqlDataSource database,
    IServiceScopeFactory scopes,
    IDataProtectionProvider protection,
    PlatformClock clock
) : IHostedLifecycleService
{
    /// <summary>The slow part of a start, which needs neither a turn nor the database.</summary>
    public Task BuildModelsAsync() =>
        Task.WhenAll(
            targets.Select(target =>
                Task.Run(() =>
                {
                    using var scope = scopes.CreateScope();
                    return ((DbContext)scope.ServiceProvider.GetRequiredService(target.Context)).Model;
                })
            )
        );

    public async Task StartingAsync(CancellationToken cancellationToken)
    {
        await BuildModelsAsync();
        await using var scope = scopes.CreateAsyncScope();
        var schemas = targets.Select(target => (DbContext)scope.ServiceProvider.GetRequiredService(target.Context)).ToList();
        await using var connection = await database.OpenConnectionAsync(cancellationToken);
        await using var turn = await connection.BeginTransactionAsync(cancellationToken);
        await using var wait = new NpgsqlCommand("SELECT pg_advisory_xact_lock(hashtext('headroom migrations'))", connection)
        {
            CommandTimeout = 0,
        };
        await wait.ExecuteNonQueryAsync(cancellationToken);
        await Task.WhenAll(schemas.Select(db => Task.Run(() => MigrateAsync(db, cancellationToken), cancellationToken)));

        // The first use makes the first key. Doing that in turn gives every process the same one.
        _ = protection.CreateProtector(nameof(Migrator)).Protect([0]);
        await clock.RefreshAsync(cancellationToken);
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private static async Task MigrateAsync(DbContext db, CancellationToken cancellation)
    {
        var applied = (await db.Database.GetAppliedMigrationsAsync(cancellation)).ToList();
        if (db.Database.GetMigrations().Except(applied).Any())
        {
            // An index on a large table takes longer than any request may.
            db.Database.SetCommandTimeout(0);
            await db.Database.MigrateAsync(cancellation);
            db.Database.SetCommandTimeout(null);
        }
    }

    internal sealed record Target(Type Context);
}
