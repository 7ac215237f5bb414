using System.Diagnostics;
using System.Text.Json;
using Npgsql;

namespace Headroom.Host.Backups;

/// <summary>A database as PostgreSQL's own tools reach it.</summary>
internal sealed class Database(NpgsqlConnectionStringBuilder connection, string? binaries)
{
    public string? Name => connection.Database ?? connection.Username;

    public async Task<bool> HasDataAsync(CancellationToken cancellation) =>
        await AskAsync("SELECT to_regclass('platform.migrations') IS NOT NULL", cancellation) is true;

    public async Task<object?> AskAsync(string sql, CancellationToken cancellation)
    {
        await using var source = NpgsqlDataSource.Create(connection);
        await using var command = source.CreateCommand(sql);
        command.CommandTimeout = 0;
        return await command.ExecuteScalarAsync(cancellation);
    }

    /// <summary>The password goes in the environment, where other users cannot read it.</summary>
    public async Task RunAsync(string tool, IEnumerable<string> arguments, CancellationToken cancellation)
    {
        var program = Path.Combine(binaries ?? "", tool);
        using var process = Process.Start(
            new ProcessStartInfo(
                File.Exists(program)
                    ? program
                    : throw new CommandException($"{tool} was not found. Set HEADROOM_POSTGRES_BIN to its folder."),
                arguments.Prepend("--no-password")
            )
            {
                RedirectStandardError = true,
                Environment =
                {
                    ["PGHOST"] = connection.Host,
                    ["PGPORT"] = $"{connection.Port}",
                    ["PGUSER"] = connection.Username,
                    ["PGPASSWORD"] = connection.Password,
                    ["PGDATABASE"] = Name,
                    ["PGSSLMODE"] = JsonNamingPolicy.KebabCaseLower.ConvertName($"{connection.SslMode}"),
                    ["PGSSLROOTCERT"] = connection.RootCertificate,
                },
            }
        )!;
        using var stop = cancellation.Register(process.Kill);
        var complaint = await process.StandardError.ReadToEndAsync(cancellation);
        await process.WaitForExitAsync(cancellation);
        if (process.ExitCode != 0)
        {
            throw new CommandException(complaint.Trim());
        }
    }
}
