using System.Text.Json.Nodes;
using Headroom.Host.Client;
using Headroom.Host.Serving;
using Headroom.ServiceDefaults.Api;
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

    internal Uri? WayIn => platform.WayIn;

    internal IServiceProvider Services => platform.Services;

    /// <summary>A caller with no key.</summary>
    internal HttpClient Visitor { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        var settings = new ConfigurationBuilder()
            .Build()
            .With([
                ("API_KEY", AdminKey),
                ("DATABASE", await postgres.NewDatabaseAsync()),
                ("SIGN_IN_RATE_LIMIT", "1000"),
                ("WEBHOOK_NETWORKS", "127.0.0.1/32"),
                ("GUEST_RATE_LIMIT", "100000"),
            ])
            .With(Settings);
        platform = await RunningPlatform.StartAsync(new ServeOptions("", OwnPorts.Next(), Sandbox), settings, CancellationToken.None);
        Api = new PlatformClient(platform.Address, AdminKey);
        Visitor = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = platform.Address };
    }

    public async ValueTask DisposeAsync()
    {
        Api.Dispose();
        Visitor.Dispose();
        await platform.DisposeAsync();
    }

    /// <param name="property">Null for every property.</param>
    internal async Task<PlatformClient> NewKeyAsync(string? property, params Scope[] scopes)
    {
        var key = await Api.PostAsync<JsonNode>(
            "/v1/keys",
            new
            {
                id = $"{Guid.NewGuid()}",
                properties = property is null ? null : new[] { property },
                scopes,
            }
        );
        return new PlatformClient(platform.Address, (string)key["key"]!);
    }

    /// <summary>Looks through every row of every table.</summary>
    internal async Task<string[]> TablesMatchingAsync(string pattern) =>
        (string[])
            (
                await SqlAsync(
                    $"""
                    SELECT coalesce(array_agg(table_name::text), ARRAY[]::text[]) FROM information_schema.tables
                    WHERE table_schema NOT IN ('pg_catalog', 'information_schema')
                        AND query_to_xml(format('SELECT t::text FROM %I.%I t', table_schema, table_name), false, false, '')::text ~* '{pattern}'
                    """
                )
            )!;

    internal async Task<object?> SqlAsync(string sql)
    {
        await using var command = Services.GetRequiredService<NpgsqlDataSource>().CreateCommand(sql);
        return await command.ExecuteScalarAsync();
    }
}
