using System.Net;
using Headroom.Demand;
using Headroom.Policy;
using Headroom.ServiceDefaults;
using Headroom.Settlement;
using Headroom.Upgrades;
using Headroom.WebConsole;

namespace Headroom.Host.Serving;

internal sealed record ServeOptions(string DataFolder, int Port, bool Sandbox)
{
    public const int DefaultPort = 5080;

    /// <summary>Null runs them all.</summary>
    public string? Service { get; init; }

    /// <summary>The mailbox is open, and a link signs an admin in.</summary>
    public bool Demo { get; init; }
}

/// <summary>This process's services, with the private database if they have no other. Disposing stops them in order.</summary>
internal sealed class RunningPlatform : IAsyncDisposable
{
    private readonly List<string> hints = [];
    private DataFolder? folder;
    private PrivatePostgres? postgres;
    private WebApplication? app;

    public static IEnumerable<string> ServiceNames => AllServices(new ServeOptions("", 0, false)).Select(service => service.Name);

    public Uri Address { get; private set; } = null!;

    /// <summary>What somebody who starts it for the first time needs to know.</summary>
    public IReadOnlyList<string> Hints => hints;

    /// <summary>The link that lets the first admin in, while there is none.</summary>
    public Uri? WayIn { get; private set; }

    public IServiceProvider Services => app!.Services;

    public static async Task<RunningPlatform> StartAsync(ServeOptions options, IConfiguration settings, CancellationToken cancellation)
    {
        var platform = new RunningPlatform();
        try
        {
            await platform.StartServicesAsync(options, settings, cancellation);
            return platform;
        }
        catch
        {
            await platform.DisposeAsync();
            throw;
        }
    }

    public async Task RunUntilAsync(CancellationToken cancellation)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, app!.Lifetime.ApplicationStopping);
        await Task.Delay(Timeout.Infinite, either.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public async ValueTask DisposeAsync()
    {
        using (folder)
        await using (postgres)
        await using (app)
        {
            await (app?.Lifetime.ApplicationStarted.IsCancellationRequested == true ? app.StopAsync() : Task.CompletedTask);
        }
    }

    private static IService[] AllServices(ServeOptions options) =>
        [
            new ConsoleService(proxied: options.Service is not null, options.Demo),
            new DemandService(),
            new PolicyService(),
            new UpgradesService(options.Demo),
            new SettlementService(),
        ];

    private async Task StartServicesAsync(ServeOptions options, IConfiguration settings, CancellationToken cancellation)
    {
        var (database, broker, publicUrl, address) = HostSettings.Read(settings, options.Service);
        var listen = Ports.Claim(address, options.Port);
        Address = new Uri(
            $"http://{(address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any) ? new(IPAddress.Loopback, listen.Port) : listen)}"
        );

        if (options.Service is null && settings.Text("API_KEY") is null)
        {
            folder = DataFolder.Open(options.DataFolder);
            settings = settings.With(("API_KEY", folder.Secret("api-key")));
            hints.Add($"The admin API key is in {folder.PathOf("api-key")}");
        }

        if (database is null)
        {
            postgres = await PrivatePostgres.LaunchAsync(
                folder ??= DataFolder.Open(options.DataFolder),
                settings.Text("POSTGRES_BIN"),
                Ports.Free(),
                cancellation
            );
            database = postgres.ConnectionString;
        }

        if (options.Service is null && settings.Text("SMTP") is null)
        {
            hints.Add($"HEADROOM_SMTP is not set, so mail stays at {new Uri(Address, "mailbox")}");
        }

        var all = AllServices(options);
        var hosted = Array.FindAll(all, service => options.Service is null || service.Name == options.Service);
        app = WebHostBasics
            .CreateBuilder(settings, listen)
            .Build(new PlatformSettings(database, broker, publicUrl ?? Address, Address, options.Sandbox), hosted, all);
        await Task.WhenAll(app.WarmUpAsync(), postgres?.ReadyAsync() ?? Task.CompletedTask);
        await app.StartAsync(cancellation);
        if (
            hosted.OfType<ConsoleService>().SingleOrDefault() is { } console
            && await console.WayInAsync(app.Services, cancellation) is { } path
        )
        {
            WayIn = new Uri(publicUrl ?? Address, path);
            hints.Insert(0, $"Make the first admin at {WayIn}");
        }
    }
}
