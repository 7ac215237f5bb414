using Headroom.Host.Client;
using Headroom.Host.Serving;
using Npgsql;

namespace Headroom.Speed.Load;

/// <summary>One headroom serve, in a process of its own, and a private PostgreSQL that the baselines share with it.</summary>
internal sealed class Rig(int scale, CancellationToken cancellation) : IAsyncDisposable
{
    private const string Key = "benchmark";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("headroom-load-");
    private PrivatePostgres? postgres;
    private Process? server;
    private DateTimeOffset now = new(BigHotel.Today, new TimeOnly(10, 0), TimeSpan.Zero);
    private bool hasHotel;

    public int Scale => scale;

    public CancellationToken Cancellation => cancellation;

    public bool CountsQueries { get; init; }
    public FileInfo? History { get; init; }

    public FileInfo? Property { get; init; }

    public BigHotel Hotel { get; } = new(scale);

    public PlatformClient Api { get; private set; } = null!;

    public string Database => postgres!.ConnectionString;

    public static Process Headroom(string[] arguments, params (string Name, string Value)[] settings)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "Headroom.Host.dll"), .. arguments])
        {
            RedirectStandardOutput = true,
        };
        foreach (
            var name in start
                .Environment.Keys.Where(name => name is not "HEADROOM_POSTGRES_BIN" && name.Split('_')[0] is "HEADROOM" or "OTEL")
                .ToList()
        )
        {
            start.Environment.Remove(name);
        }

        Array.ForEach(settings, setting => start.Environment[$"HEADROOM_{setting.Name}"] = setting.Value);
        return Process.Start(start)!;
    }

    /// <summary>As the operating system would, so that it tidies up.</summary>
    public static async Task StopAsync(Process process)
    {
        using var signal = Process.Start("/bin/sh", ["-c", $"kill {process.Id}"]);
        await process.WaitForExitAsync();
    }

    /// <summary>The server's processor time so far, and the most memory that it has held.</summary>
    public (TimeSpan Time, long Megabytes) Usage()
    {
        server!.Refresh();
        return (server.TotalProcessorTime, server.PeakWorkingSet64 >> 20);
    }

    public async Task StartAsync()
    {
        if (server is not null)
        {
            return;
        }

        using var data = DataFolder.Open(folder.FullName);
        if (postgres is null)
        {
            await StartPostgresAsync(data);
            if (CountsQueries)
            {
                await AskAsync("ALTER SYSTEM SET shared_preload_libraries = pg_stat_statements");
                await postgres!.DisposeAsync();
                await StartPostgresAsync(data);
                await AskAsync("CREATE EXTENSION pg_stat_statements");
            }
        }
        var port = Ports.Free();
        server = Headroom(
            ["serve", "--sandbox", "--port", $"{port}"],
            ("DATABASE", Database),
            ("API_KEY", Key),
            ("GUEST_RATE_LIMIT", $"{int.MaxValue}")
        );
        await server.StandardOutput.ReadLineAsync(cancellation);
        Api = new PlatformClient(new Uri($"http://127.0.0.1:{port}"), Key);
        await SettleAsync();
    }

    public async Task StopServerAsync()
    {
        using (server)
        using (Api)
        {
            await (server is null ? Task.CompletedTask : StopAsync(server));
            server = null;
        }
    }

    /// <summary>Starts, and imports the big hotel's history if no trial has yet.</summary>
    public async Task OpenHotelAsync()
    {
        await StartAsync();
        if (!hasHotel)
        {
            hasHotel = true;
            await Api.PutAsync(BigHotel.Path, Hotel.Setup, cancellation);
            await Api.ApplyAsync(
                BigHotel.Id,
                await Api.UploadAsync(BigHotel.Id, new MemoryStream(Hotel.History()), new(), cancellation),
                cancellation: cancellation
            );
            await SettleAsync();
            await AskAsync("VACUUM ANALYZE");
        }
    }

    public async Task RunCampaignAsync(int offerWindowDays = 30)
    {
        await Api.PutAsync($"{BigHotel.Path}/campaigns/main", new { state = "running", offerWindowDays }, cancellation);
        await SettleAsync();
    }

    /// <returns>How long the services took to catch up, after this much time has passed for them.</returns>
    public async Task<TimeSpan> SettleAsync(TimeSpan jump = default)
    {
        var started = Stopwatch.GetTimestamp();
        now += jump;

        // Setting the clock waits a minute at most.
        for (var asked = Stopwatch.StartNew(); ; asked.Restart())
        {
            await Api.SetClockAsync(now, cancellation: cancellation);
            if (asked.Elapsed < TimeSpan.FromSeconds(59) || Stopwatch.GetElapsedTime(started) > TimeSpan.FromMinutes(15))
            {
                return Stopwatch.GetElapsedTime(started);
            }
        }
    }

    public async Task<object?> AskAsync(string sql)
    {
        await using var connection = new NpgsqlConnection($"{Database};Command Timeout=1800");
        await connection.OpenAsync(cancellation);
        await using var command = new NpgsqlCommand(sql, connection);
        return await command.ExecuteScalarAsync(cancellation);
    }

    public async ValueTask DisposeAsync()
    {
        await StopServerAsync();
        await (postgres?.DisposeAsync() ?? default);
        folder.Delete(recursive: true);
    }

    private async Task StartPostgresAsync(DataFolder data) =>
        postgres = await PrivatePostgres.StartAsync(
            data,
            Environment.GetEnvironmentVariable("HEADROOM_POSTGRES_BIN"),
            Ports.Free(),
            cancellation
        );
}
