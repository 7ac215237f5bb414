using Headroom.Host.Client;
using Headroom.Host.Serving;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;

namespace Headroom.Platform.Tests.Support;

/// <summary>All services in this process, on a database and a sandbox clock of their own.</summary>
public sealed class EmbeddedPlatform(Postgres postgres) : IAsyncLifetime
{
    internal const string AdminKey = "test-admin-key";

    private RunningPlatform platform = null!;

    internal bool Sandbox { get; init; } = true;

    internal (string, string?)[] Settings { get; init; } = [];

    internal PlatformClient Api { get; private set; } = null!;

    internal IServiceProvider Services => platform.Services;

    /// <summary>A caller with no key.</summary>
    internal HttpClient Visitor { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        var settings = new ConfigurationBuilder().Build()
            .With([("API_KEY", AdminKey), ("DATABASE", await postgres.NewDatabaseAsync()), .. Settings]);
        platform = await RunningPlatform.StartAsync(new ServeOptions("", 0, Sandbox), settings, CancellationToken.None);
        Api = new PlatformClient(platform.Address, AdminKey);
        Visitor = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = platform.Address };
    }

    public async ValueTask DisposeAsync()
    {
        Api.Dispose();
        Visitor.Dispose();
        await platform.DisposeAsync();
    }

    internal async Task<object?> SqlAsync(string sql)
    {
        await using var command = Services.GetRequiredService<NpgsqlDataSource>().CreateCommand(sql);
        return await command.ExecuteScalarAsync();
    }
}
