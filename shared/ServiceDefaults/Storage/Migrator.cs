using Headroom.ServiceDefaults.Time;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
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
    public async Task StartingAsync(CancellationToken cancellationToken)
    {
        await using var connection = await database.OpenConnectionAsync(cancellationToken);
        await using var turn = await connection.BeginTransactionAsync(cancellationToken);
        await using var wait = new NpgsqlCommand("SELECT pg_advisory_xact_lock(hashtext('headroom migrations'))", connection)
        {
            CommandTimeout = 0,
        };
        await wait.ExecuteNonQueryAsync(cancellationToken);

        await using var scope = scopes.CreateAsyncScope();
        foreach (var target in targets)
        {
            var db = (DbContext)scope.ServiceProvider.GetRequiredService(target.Context);

            // Otherwise the first start logs a failed query for the missing history table.
            await db.GetService<IHistoryRepository>().CreateIfNotExistsAsync(cancellationToken);
            await db.Database.MigrateAsync(cancellationToken);
        }

        // The first use makes the first key. Doing that in turn gives every process the same one.
        _ = protection.CreateProtector(nameof(Migrator)).Protect([0]);
        await clock.RefreshAsync(cancellationToken);
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    internal sealed record Target(Type Context);
}
