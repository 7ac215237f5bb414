using System.Net;
using System.Net.Sockets;
using Headroom.Host.Serving;
using Testcontainers.RabbitMq;

namespace Headroom.Platform.Tests.Support;

/// <summary>
/// A private broker on loopback: from installed binaries, or in a container where there are none or a setting asks for it.
/// </summary>
internal sealed class RabbitMq(string address, IAsyncDisposable[] parts, ScratchFolder? scratch) : IAsyncDisposable
{
    private static readonly string[] Installations = ["/usr/lib/rabbitmq/bin", "/opt/homebrew/sbin", "/usr/local/sbin"];

    public string Address => address;

    public static async Task<RabbitMq> StartAsync()
    {
        var program = Installations.Select(folder => Path.Combine(folder, "rabbitmq-server")).FirstOrDefault(File.Exists);
        if (Postgres.WantsContainers || program is null)
        {
            var container = new RabbitMqBuilder("rabbitmq:4").Build();
            await container.StartAsync();
            return new RabbitMq(container.GetConnectionString(), [container], null);
        }

        var (scratch, port, mapperPort) = (new ScratchFolder(), Ports.Free(), Ports.Free());
        await File.WriteAllTextAsync(
            scratch["rabbitmq.conf"],
            $"listeners.tcp.1 = 127.0.0.1:{port}\ndistribution.listener.interface = 127.0.0.1\n"
        );
        await File.WriteAllTextAsync(scratch["plugins"], "[].");

        // Left to itself, Erlang would start a port mapper that outlives the tests.
        var mapper = new ChildProcess("epmd", ["-port", $"{mapperPort}", "-address", "127.0.0.1"]);
        await ListensAsync(mapperPort);
        var node = new ChildProcess(
            program,
            [],
            new Dictionary<string, string>
            {
                ["HOME"] = scratch.Path,
                ["RABBITMQ_NODENAME"] = $"headroom-test-{port}@localhost",
                ["RABBITMQ_CONFIG_FILE"] = scratch["rabbitmq.conf"],
                ["RABBITMQ_MNESIA_BASE"] = scratch["data"],
                ["RABBITMQ_LOG_BASE"] = scratch["log"],
                ["RABBITMQ_ENABLED_PLUGINS_FILE"] = scratch["plugins"],
                ["RABBITMQ_DIST_PORT"] = $"{Ports.Free()}",
                ["ERL_EPMD_PORT"] = $"{mapperPort}",
                ["ERL_EPMD_ADDRESS"] = "127.0.0.1",
            }
        );
        await node.PrintsAsync("completed with");
        await ListensAsync(port);
        return new RabbitMq($"amqp://guest:guest@127.0.0.1:{port}", [node, mapper], scratch);
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var part in parts)
        {
            await part.DisposeAsync();
        }

        scratch?.Dispose();
    }

    private static Task ListensAsync(int port) =>
        Eventually.PassesAsync(async () =>
        {
            using var client = new TcpClient();
            await client.ConnectAsync(IPAddress.Loopback, port);
        });
}
