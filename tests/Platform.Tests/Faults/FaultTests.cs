using System.Globalization;
using Headroom.Host.Client;
using Headroom.Host.Serving;
using Headroom.Platform.Tests.Support;
using Headroom.ServiceDefaults;
using Microsoft.Extensions.DependencyInjection;
using RabbitMQ.Client;

namespace Headroom.Platform.Tests.Faults;

/// <summary>Traffic goes on while parts are killed in a seeded order. HEADROOM_TEST_FAULT_ROUNDS makes it longer.</summary>
[Collection(nameof(RunsAlone))]
public sealed class FaultTests(Postgres postgres, ITestOutputHelper log) : IAsyncLifetime
{
    private const int Seed = 1,
        GuestsBetweenFaults = 8;

    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("HEADROOM_TEST_FAULT_ROUNDS"), out var rounds)
        ? Math.Clamp(rounds, 1, 20)
        : 1;

    private readonly Outside outside = new();
    private readonly ScratchFolder data = new();

    public async ValueTask InitializeAsync() => await outside.StartAsync();

    [Fact]
    public async Task Two_replicas_of_each_service_lose_and_double_nothing()
    {
        using var folder = DataFolder.Open(data.Path);
        var databasePort = OwnPorts.Next();
        var database = await PrivatePostgres.StartAsync(folder, Postgres.Binaries, databasePort, default);
        await using var stopDatabase = new Finally(() => database.DisposeAsync());
        await using var broker = new RabbitMq();
        await broker.StartAsync();
        await using var cluster = new Cluster(database.ConnectionString, broker, outside.SmtpPort, collector: null, replicas: 2);

        // All ten start together, on a new database.
        await cluster.StartAsync([.. RunningPlatform.ServiceNames]);
        using var admin = await Staff.JoinAsync(cluster.Consoles[0], "admin", property: null);
        var traffic = new Traffic(cluster.Consoles, Seed);
        var inspection = new Inspection(() => Task.FromResult(database.ConnectionString), cluster.Consoles[0], traffic, outside);
        await RunAsync(traffic, inspection, round => [
                new(
                    "Kill a replica of each service in turn",
                    async () =>
                    {
                        foreach (var replica in cluster.Replicas.Where(each => each.Number == round % 2))
                        {
                            await cluster.SignalAsync(replica, "KILL");
                            await traffic.GoesOnAsync(GuestsBetweenFaults / 2);
                        }
                    },
                    () => Task.WhenAll(cluster.Replicas.Where(each => each.Number == round % 2).Select(cluster.StartAsync))
                ),
                new("Kill RabbitMQ", broker.KillAsync, broker.StartAsync) { StopsOffers = true },
                new(
                    "Restart PostgreSQL",
                    () => database.DisposeAsync().AsTask(),
                    async () => database = await PrivatePostgres.StartAsync(folder, Postgres.Binaries, databasePort, default)
                )
                {
                    StopsOffers = true,
                },
            ]);

        await AssertNoFaultsAsync(traffic, inspection, () => AssertEmptyAsync(broker));

        // A cookie from before the kills is still good, on either console.
        await Eventually.PassesAsync(() =>
            Assert.AllAsync(cluster.Consoles, async console =>
                Assert.Contains("UpgradeConfirmed", await admin.Http.GetStringAsync(new Uri(console.Http.BaseAddress!, "/operations")))
            )
        );
    }

    [Fact]
    public async Task One_process_loses_and_doubles_nothing()
    {
        var port = OwnPorts.Next();
        var settings = new Dictionary<string, string>(Settings().Select(each => KeyValuePair.Create($"HEADROOM_{each.Item1}", each.Item2!)))
        {
            ["HEADROOM_API_KEY"] = EmbeddedPlatform.AdminKey,
        };
        ChildProcess process = null!;
        await StartAsync();
        await using var stop = new Finally(() => process.DisposeAsync());
        using var api = new PlatformClient(new Uri($"http://127.0.0.1:{port}"), EmbeddedPlatform.AdminKey);
        var traffic = new Traffic([api], Seed);
        var inspection = new Inspection(async () => (await PrivatePostgres.FindRunningAsync(data.Path, default))!, api, traffic, outside);

        await RunAsync(traffic, inspection, _ =>
            [
                new("Kill the process", KillAsync, StartAsync) { StopsOffers = true },
                new("Crash PostgreSQL", CrashAsync, () => Eventually.PassesAsync(() => inspection.AskAsync("SELECT 1")))
                {
                    StopsOffers = true,
                },
            ]
        );

        await AssertNoFaultsAsync(traffic, inspection, () => Task.CompletedTask);
        await using var intruder = ChildProcess.Headroom(["serve", "--data", data.Path, "--port", "0"]);
        Assert.Equal(1, await intruder.ExitAsync());
        Assert.Contains("Another Headroom", intruder.Output);

        Task StartAsync() =>
            (process = ChildProcess.Headroom(["serve", "--data", data.Path, "--port", $"{port}"], settings)).PrintsAsync("listening");

        // It takes its database down with it.
        async Task KillAsync()
        {
            await process.SignalAsync("KILL");
            await Eventually.PassesAsync(async () => Assert.Null(await PrivatePostgres.FindRunningAsync(data.Path, default)));
            await process.DisposeAsync();
        }

        // When one of its own processes is killed, the server drops every connection and recovers from its log.
        async Task CrashAsync()
        {
            var writer = await inspection.AskAsync("SELECT pid FROM pg_stat_activity WHERE backend_type = 'walwriter'");
            using var own = System.Diagnostics.Process.GetProcessById(Convert.ToInt32(writer, CultureInfo.InvariantCulture));
            own.Kill();
        }
    }

    [Fact]
    public async Task With_the_inbox_switched_off_the_inspection_fails()
    {
        await using var platform = new EmbeddedPlatform(postgres) { Sandbox = false, Settings = Settings() };
        await platform.InitializeAsync();
        var traffic = new Traffic([platform.Api], Seed);
        var inspection = new Inspection(
            () => Task.FromResult(platform.Services.GetRequiredService<PlatformSettings>().Database),
            platform.Api,
            traffic,
            outside
        );
        await inspection.PrepareAsync();
        await inspection.SwitchTheInboxOffAsync();

        await traffic.StartAsync(outside.WebhookUrl);
        await traffic.GoesOnAsync(2 * GuestsBetweenFaults);
        await traffic.StopAsync();

        await Eventually.PassesAsync(inspection.AssertDrainedAsync);
        Assert.Contains("A message was handled twice.", await inspection.FindFaultsAsync());
    }

    public async ValueTask DisposeAsync()
    {
        await outside.DisposeAsync();
        data.Dispose();
    }

    private static async Task AssertEmptyAsync(RabbitMq broker)
    {
        await using var connection = await new ConnectionFactory { Uri = new Uri(broker.Address) }.CreateConnectionAsync();
        await using var channel = await connection.CreateChannelAsync();
        foreach (var service in RunningPlatform.ServiceNames.Except(["console"]))
        {
            var queue = await channel.QueueDeclarePassiveAsync($"headroom.{service}");
            Assert.Equal((service, 0u, 2u), (service, queue.MessageCount, queue.ConsumerCount));
        }
    }

    private (string, string?)[] Settings() =>
        [("SMTP", $"smtp://127.0.0.1:{outside.SmtpPort}"), ("MAIL_FROM", "upgrades@hotel.example"), ("WEBHOOK_NETWORKS", "127.0.0.1/32")];

    private async Task RunAsync(Traffic traffic, Inspection inspection, Func<int, Fault[]> faultsOfRound)
    {
        var random = new Random(Seed);
        await inspection.PrepareAsync();
        await traffic.StartAsync(outside.WebhookUrl);
        await using var stop = new Finally(() => new(traffic.StopAsync()));
        var away = new Fault("Take SMTP and the webhook receiver away", () => outside.DisposeAsync().AsTask(), outside.StartAsync);
        foreach (
            var fault in Enumerable.Range(0, Rounds).SelectMany(round => faultsOfRound(round).Append(away).OrderBy(_ => random.Next()))
        )
        {
            await traffic.GoesOnAsync(GuestsBetweenFaults);
            log.WriteLine(
                $"{DateTime.UtcNow:HH:mm:ss} {fault.Name}, after {traffic.Bookings.Count} bookings and {traffic.Purchases.Count} purchases"
            );
            await fault.BreakAsync();
            await traffic.GoesOnAsync(fault.StopsOffers ? 0 : GuestsBetweenFaults);
            await fault.MendAsync();
        }

        await traffic.GoesOnAsync(GuestsBetweenFaults);
    }

    private async Task AssertNoFaultsAsync(Traffic traffic, Inspection inspection, Func<Task> assertBrokerIsEmpty)
    {
        await Eventually.PassesAsync(async () =>
        {
            await inspection.AssertDrainedAsync();
            await assertBrokerIsEmpty();
            Assert.Empty(await inspection.FindFaultsAsync());
        });
        var (mails, calls) = (outside.Mails.Select(mail => mail.MessageId).ToList(), outside.Calls.Select(call => call.Id).ToList());
        var repeatedMails = mails.Count - mails.Distinct().Count();
        log.WriteLine(
            $"{DateTime.UtcNow:HH:mm:ss} {traffic.Bookings.Count} bookings, {traffic.Purchases.Count} purchases "
                + $"({await inspection.AskAsync("SELECT count(*) FROM upgrades.purchases WHERE state = 'Refused'")} refused), "
                + $"{mails.Count} mails ({repeatedMails} repeated), {calls.Count} webhook calls ({calls.Count - calls.Distinct().Count()} repeated)"
        );
        Assert.True(traffic.Purchases.Count >= 5);

        // Only a send that is cut off repeats: by a kill, the database's going or the mail server's, on each of two replicas.
        Assert.InRange(repeatedMails, 0, 5 * Rounds);
    }

    private sealed record Fault(string Name, Func<Task> BreakAsync, Func<Task> MendAsync)
    {
        /// <summary>The traffic cannot get far meanwhile, so the mending starts at once.</summary>
        public bool StopsOffers { get; init; }
    }

    private sealed class Finally(Func<ValueTask> act) : IAsyncDisposable
    {
        public ValueTask DisposeAsync() => act();
    }
}

/// <summary>Ten processes and their servers need the whole machine.</summary>
[CollectionDefinition(nameof(RunsAlone), DisableParallelization = true)]
public sealed class RunsAlone;
