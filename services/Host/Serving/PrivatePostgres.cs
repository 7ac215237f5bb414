using System.Diagnostics;
using System.Globalization;
using Npgsql;

namespace Headroom.Host.Serving;

/// <summary>
/// A PostgreSQL cluster in the data folder, run from installed binaries on a loopback port, for as long as this process lives.
/// </summary>
internal sealed class PrivatePostgres(Process keeper, string home, string connectionString) : IAsyncDisposable
{
    private const string User = "headroom",
        Home = "postgres",
        PasswordFile = "postgres-password";

    /// <summary>Where Debian, Red Hat, Homebrew and Postgres.app keep one folder for each version.</summary>
    private static readonly (string Parent, string Pattern)[] Installations =
    [
        ("/usr/lib/postgresql", "*"),
        ("/usr", "pgsql-*"),
        ("/opt/homebrew/opt", "postgresql*"),
        ("/usr/local/opt", "postgresql*"),
        ("/Applications/Postgres.app/Contents/Versions", "*"),
    ];

    public string ConnectionString => connectionString;

    /// <param name="version">The major version that an existing cluster needs. Otherwise the newest is taken.</param>
    public static string? FindBinaries(string? version = null) =>
        Installations
            .Where(place => Directory.Exists(place.Parent))
            .SelectMany(place => Directory.GetDirectories(place.Parent, place.Pattern))
            .OrderByDescending(folder => version is not null && folder.EndsWith(version, StringComparison.Ordinal))
            .ThenByDescending(folder => folder, StringComparer.Create(CultureInfo.InvariantCulture, CompareOptions.NumericOrdering))
            .Select(folder => Path.Combine(folder, "bin"))
            .Concat((Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator))
            .FirstOrDefault(folder => File.Exists(Path.Combine(folder, "pg_ctl")));

    public static async Task<PrivatePostgres> StartAsync(DataFolder folder, string? binaries, int port, CancellationToken cancellation)
    {
        var postgres = await LaunchAsync(folder, binaries, port, cancellation);
        await postgres.ReadyAsync();
        return postgres;
    }

    /// <summary>Returns while the server is still starting.</summary>
    public static async Task<PrivatePostgres> LaunchAsync(DataFolder folder, string? binaries, int port, CancellationToken cancellation)
    {
        var (home, password) = (folder.PathOf(Home), folder.Secret(PasswordFile));
        var versionFile = Path.Combine(home, "data", "PG_VERSION");
        binaries ??= FindBinaries(File.Exists(versionFile) ? (await File.ReadAllTextAsync(versionFile, cancellation)).Trim() : null)
            ?? throw new CommandException(
                "PostgreSQL was not found. Install it, or set HEADROOM_POSTGRES_BIN to its binaries or HEADROOM_DATABASE to a server."
            );

        using var script = new StreamReader(typeof(PrivatePostgres).Assembly.GetManifestResourceStream("keep-postgres.sh")!);
        var keeper = Process.Start(
            new ProcessStartInfo("/bin/sh", ["-c", "eval \"$SCRIPT\"", "headroom-postgres", binaries, home, $"{port}"])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                Environment =
                {
                    ["SCRIPT"] = await script.ReadToEndAsync(cancellation),
                    ["PASSWORD"] = password,
                    ["LEFT_RUNNING"] = await FindRunningAsync(folder.PathOf(""), cancellation) is null ? "no" : "yes",
                },
            }
        )!;

        return new PrivatePostgres(keeper, home, Connection(port, password));
    }

    public async Task ReadyAsync()
    {
        if (await keeper.StandardOutput.ReadLineAsync() != "ready")
        {
            var log = Path.Combine(home, "log");
            throw new CommandException(
                $"PostgreSQL did not start in {home}.\n{(File.Exists(log) ? string.Join('\n', File.ReadLines(log).TakeLast(8)) : "")}"
            );
        }
    }

    public async ValueTask DisposeAsync()
    {
        keeper.StandardInput.Close();
        await keeper.WaitForExitAsync();
        keeper.Dispose();
    }

    private static string Connection(int port, string password) =>
        new NpgsqlConnectionStringBuilder
        {
            Host = "127.0.0.1",
            Port = port,
            Database = "postgres",
            Username = User,
            Password = password,
            GssEncryptionMode = GssEncryptionMode.Disable,
        }.ConnectionString;

    /// <summary>A process id in a stale file may be anybody's by now. A server that takes this folder's password is surely ours.</summary>
    /// <returns>Its connection string, or null if the folder's server is not running.</returns>
    public static async Task<string?> FindRunningAsync(string dataFolder, CancellationToken cancellation)
    {
        try
        {
            var lines = await File.ReadAllLinesAsync(Path.Combine(dataFolder, Home, "data", "postmaster.pid"), cancellation);
            var password = (await File.ReadAllTextAsync(Path.Combine(dataFolder, PasswordFile), cancellation)).Trim();
            if (!int.TryParse(lines.ElementAtOrDefault(3), out var port))
            {
                return null;
            }

            await using var connection = new NpgsqlConnection($"{Connection(port, password)};Pooling=false");
            await connection.OpenAsync(cancellation);
            return Connection(port, password);
        }
        catch (Exception error) when (error is IOException or NpgsqlException)
        {
            return null;
        }
    }
}
