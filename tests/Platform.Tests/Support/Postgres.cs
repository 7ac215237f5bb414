using Headroom.Host.Serving;
using Headroom.Platform.Tests.Support;
using Npgsql;
using Testcontainers.PostgreSql;

[assembly: AssemblyFixture(typeof(Postgres))]

namespace Headroom.Platform.Tests.Support;

/// <summary>
/// One real server for the run: from installed binaries, or in a container where there are none or a setting asks for it.
/// </summary>
public sealed class Postgres : IAsyncLifetime
{
    private ScratchFolder? scratch;
    private PrivatePostgres? local;
    private PostgreSqlContainer? container;
    private string connectionString = "";

    internal static string? Binaries => Environment.GetEnvironmentVariable("HEADROOM_POSTGRES_BIN") ?? PrivatePostgres.FindBinaries();

    internal static bool WantsContainers => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("HEADROOM_TEST_CONTAINERS"));

    public async ValueTask InitializeAsync()
    {
        if (WantsContainers || Binaries is null)
        {
            container = new PostgreSqlBuilder("postgres:17").WithCommand("-c", "max_connections=300").Build();
            await container.StartAsync();
            connectionString = container.GetConnectionString();
            return;
        }

        scratch = new ScratchFolder();
        using var folder = DataFolder.Open(scratch.Path);
        local = await PrivatePostgres.StartAsync(folder, Binaries, OwnPorts.Next(), CancellationToken.None);
        connectionString = local.ConnectionString;

        // Nothing crashes this server: the fault tests start their own.
        await RunAsync("ALTER SYSTEM SET fsync = off");
        await RunAsync("SELECT pg_reload_conf()");
    }

    public async Task<string> NewDatabaseAsync()
    {
        var name = $"test_{Guid.NewGuid():N}";
        await RunAsync($"CREATE DATABASE {name}");
        return new NpgsqlConnectionStringBuilder(connectionString) { Database = name }.ConnectionString;
    }

    public async ValueTask DisposeAsync()
    {
        await (container?.DisposeAsync() ?? default);
        await (local?.DisposeAsync() ?? default);
        scratch?.Dispose();
    }

    private async Task RunAsync(string sql)
    {
        await using var source = NpgsqlDataSource.Create(connectionString);
        await using var command = source.CreateCommand(sql);
        await command.ExecuteNonQueryAsync();
    }
}
