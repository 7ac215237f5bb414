using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Headroom.Host.Client;
using Headroom.Host.Serving;

namespace Headroom.Platform.Tests.Support;

/// <summary>The services of docker-compose.yml as processes, each with the command and the settings that the file gives it.</summary>
internal sealed class Cluster : IAsyncDisposable
{
    private readonly Dictionary<Replica, int> ports;
    private readonly ConcurrentDictionary<Replica, ChildProcess> running = [];
    private readonly ConcurrentQueue<ChildProcess> started = [];
    private readonly Dictionary<string, string> dotEnv;

    public Cluster(string database, RabbitMq broker, int smtpPort, Uri? collector, int replicas)
    {
        ports = RunningPlatform
            .ServiceNames.SelectMany(service => Enumerable.Range(0, replicas), (service, number) => new Replica(service, number))
            .ToDictionary(each => each, _ => OwnPorts.Next());
        Consoles =
        [
            .. Enumerable
                .Range(0, replicas)
                .Select(number => new PlatformClient(AddressOf(new("console", number)), EmbeddedPlatform.AdminKey)),
        ];
        dotEnv = new()
        {
            ["HEADROOM_API_KEY"] = EmbeddedPlatform.AdminKey,
            ["HEADROOM_PUBLIC_URL"] = $"{AddressOf(new("console"))}",
            ["HEADROOM_WEBHOOK_NETWORKS"] = "127.0.0.1/32",
        };
        Hosts = new(
            RunningPlatform.ServiceNames.ToDictionary(
                service => $"^http://{service}:5080$",
                service => string.Join(',', Replicas.Where(each => each.Service == service).Select(AddressOf))
            )
        )
        {
            ["^Host=postgres;.*;Password=[^;]*"] = database,
            ["^amqp://.*@rabbitmq:5672$"] = broker.Address,
            ["^smtp://mail:1025$"] = $"smtp://127.0.0.1:{smtpPort}",
            ["^http://collector:4318$"] = $"{collector}",
        };
    }

    public IReadOnlyList<PlatformClient> Consoles { get; }

    public IEnumerable<Replica> Replicas => ports.Keys;

    public string[] Flags { get; init; } = [];

    /// <summary>All that every process has printed.</summary>
    public string Output => string.Join('\n', started.Select(process => process.Output));

    /// <summary>What stands on loopback for each of the file's host names.</summary>
    private Dictionary<string, string> Hosts { get; }

    public Uri AddressOf(Replica replica) => new($"http://127.0.0.1:{ports[replica]}");

    public Task StartAsync(params string[] services) =>
        Task.WhenAll(Replicas.Where(each => services.Contains(each.Service)).Select(StartAsync));

    /// <summary>Waits until the container's own health check passes.</summary>
    public async Task StartAsync(Replica replica)
    {
        var service = Yaml.Read("docker-compose.yml")["services"]![replica.Service]!;
        var settings = service["environment"]!.AsObject().ToDictionary(each => each.Key, each => Resolve($"{each.Value}"));
        Assert.DoesNotContain(settings.Values, value => Regex.IsMatch(value, @"(://|Host=)(?!127\.0\.0\.1|guest:|localhost)"));
        settings["OTEL_BSP_SCHEDULE_DELAY"] = "500";
        var process = running[replica] = ChildProcess.Headroom(
            [.. $"{service["command"]}".Split(' '), "--port", $"{ports[replica]}", .. Flags],
            settings
        );
        started.Enqueue(process);
        await process.PrintsAsync("listening");
        await Eventually.PassesAsync(async () =>
        {
            await using var check = new ChildProcess("bash", [Repository.PathOf("infra/ready.sh"), $"{ports[replica]}"]);
            Assert.Equal(0, await check.ExitAsync());
        });
    }

    public Task<int> SignalAsync(Replica replica, string signal) => running[replica].SignalAsync(signal);

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(started.Select(process => process.DisposeAsync().AsTask()));
        Array.ForEach([.. Consoles], console => console.Dispose());
    }

    private string Resolve(string value) =>
        Hosts.Aggregate(
            Regex.Replace(value, @"\$\{(\w+):[-?](.*?)\}", variable =>
                dotEnv.GetValueOrDefault(variable.Groups[1].Value, variable.Groups[2].Value)
            ),
            (text, host) => Regex.Replace(text, host.Key, _ => host.Value)
        );

    internal sealed record Replica(string Service, int Number = 0);
}
