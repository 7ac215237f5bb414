using System.Net;
using System.Net.Sockets;
using Testcontainers.RabbitMq;

namespace Headroom.Platform.Tests.Support;

/// <summary>A private broker on loopback: from installed binaries, or in a container where there are none or a setting asks for it.</summary>
internal sealed class RabbitMq : IAsyncDisposable
{
    private static readonly string? Program = new[] { "/usr/lib/rabbitmq/bin", "/opt/homebrew/sbin", "/usr/local/sbin" }
        .Select(folder => Path.Combine(folder, "rabbitmq-server"))
        .FirstOrDefault(File.Exists);

    private readonly (int Clients, int Mapper, int Nodes) ports = (OwnPorts.Next(), OwnPorts.Next(), OwnPorts.Next());
    private readonly ScratchFolder scratch = new();
    private RabbitMqContainer? container;
    private ChildProcess? mapper,
        node;

    public string Address => $"amqp://guest:guest@127.0.0.1:{ports.Clients}";

    /// <summary>After a kill, it starts on the same port and with the same data.</summary>
    public async Task StartAsync()
    {
        if (Postgres.WantsContainers || Program is null)
        {
            container ??= new RabbitMqBuilder("rabbitmq:4")
                .WithUsername("guest")
                .WithPassword("guest")
                .WithPortBinding(ports.Clients, 5672)
                .Build();
            await container.StartAsync();
            return;
        }

        await File.WriteAllTextAsync(
            scratch["rabbitmq.conf"],
            $"listeners.tcp.1 = 127.0.0.1:{ports.Clients}\ndistribution.listener.interface = 127.0.0.1\n"
        );
        await File.WriteAllTextAsync(scratch["plugins"], "[].");

        // Left to itself, Erlang would start a port mapper that outlives the tests.
        mapper ??= new ChildProcess("epmd", ["-port", $"{ports.Mapper}", "-address", "127.0.0.1"]);
        await ListensAsync(ports.Mapper);
        node = new ChildProcess(
            Program,
            [],
            new Dictionary<string, string>
            {
                ["HOME"] = scratch.Path,
                ["RABBITMQ_NODENAME"] = $"headroom-test-{ports.Clients}@localhost",
                ["RABBITMQ_CONFIG_FILE"] = scratch["rabbitmq.conf"],
                ["RABBITMQ_MNESIA_BASE"] = scratch["data"],
                ["RABBITMQ_LOG_BASE"] = scratch["log"],
                ["RABBITMQ_ENABLED_PLUGINS_FILE"] = scratch["plugins"],
                ["RABBITMQ_DIST_PORT"] = $"{ports.Nodes}",
                ["RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS"] = "+sbwt none +sbwtdcpu none +sbwtdio none",
                ["ERL_EPMD_PORT"] = $"{ports.Mapper}",
                ["ERL_EPMD_ADDRESS"] = "127.0.0.1",
            }
        );
        await node.PrintsAsync("completed with");
        await ListensAsync(ports.Clients);
    }

    public async Task KillAsync()
    {
        await (container?.StopAsync() ?? node!.KillAsync());
        await (node?.DisposeAsync() ?? default);
        node = null;
    }

    public async ValueTask DisposeAsync()
    {
        await (node is null ? Task.CompletedTask : KillAsync());
        await (mapper?.DisposeAsync() ?? default);
        await (container?.DisposeAsync() ?? default);
        scratch.Dispose();
    }

    private static Task ListensAsync(int port) =>
        Eventually.PassesAsync(async () =>
        {
            using var client = new TcpClient();
            await client.ConnectAsync(IPAddress.Loopback, port);
        });
}
