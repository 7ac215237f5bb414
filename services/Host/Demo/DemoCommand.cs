using System.CommandLine;
using Headroom.Host.Client;
using Headroom.Host.Serving;
using Headroom.ServiceDefaults.Api;
using Headroom.Simulation;

namespace Headroom.Host.Demo;

internal static class DemoCommand
{
    public static Command Create()
    {
        var history = new Option<FileInfo>("--history")
        {
            Description = "A CSV or Excel file of your own past bookings.",
        }.AcceptExistingOnly();
        var property = new Option<FileInfo>("--property")
        {
            Description = "The JSON file of the property they belong to.",
        }.AcceptExistingOnly();
        var days = new Option<int?>("--days")
        {
            Description = "How many days to replay. [default: 28 of a history, 2 of the made-up ones]",
        };
        var guests = new Option<string>("--guests")
        {
            Description = "How the simulated guests respond.",
            DefaultValueFactory = _ => "cautious",
        }.AcceptOnlyFromAmong([.. GuestProfile.Named.Keys]);
        var port = new Option<int?>("--port")
        {
            Description = $"The port to listen on. [default: {ServeOptions.DefaultPort}, or any free one]",
        };
        var exit = new Option<bool>("--exit") { Description = "Stop after the replay." };
        var command = new Command("demo", "Run a made-up hotel and airline, or replay your own history, with simulated guests.")
        {
            history,
            property,
            days,
            guests,
            port,
            exit,
        };
        var layout = new LayoutOptions(command);
        command.SetAction(
            async (line, cancellation) =>
            {
                Scenario[] scenarios = (line.GetValue(history), line.GetValue(property), line.GetValue(days)) switch
                {
                    (_, _, < 1 or > 366) => throw new CommandException("--days must be from 1 to 366."),
                    (null, null, var count) => Scenario.MadeUp(count ?? 2),
                    ({ } bookings, { } setup, var count) =>
                    [
                        Scenario.Read(
                            bookings,
                            await JsonFile.ReadPropertyAsync(setup.FullName, cancellation),
                            await layout.ReadAsync(line, cancellation),
                            count ?? 28
                        ),
                    ],
                    _ => throw new CommandException("--history and --property go together."),
                };
                var chosenPort = line.GetValue(port) ?? (Ports.IsFree(ServeOptions.DefaultPort) ? ServeOptions.DefaultPort : 0);
                return await RunAsync(
                    scenarios,
                    GuestProfile.Named[line.GetRequiredValue(guests)],
                    chosenPort,
                    line.GetValue(exit),
                    cancellation
                );
            }
        );
        return command;
    }

    private static async Task<int> RunAsync(Scenario[] scenarios, GuestProfile profile, int port, bool exit, CancellationToken cancellation)
    {
        // A demo takes none of the machine's settings: it must never touch a real database or mail a real guest.
        var environment = Settings.FromEnvironment();
        var key = environment["API_KEY"] is { Length: > 0 } given ? given : Secret.New();

        // All simulated guests come from one address, and weeks pass in seconds.
        var settings = new ConfigurationBuilder()
            .Build()
            .With(("API_KEY", key), ("POSTGRES_BIN", environment["POSTGRES_BIN"]), ("GUEST_RATE_LIMIT", $"{int.MaxValue}"));
        var folder = Directory.CreateTempSubdirectory("headroom-demo-");
        try
        {
            Console.WriteLine($"Starting Headroom for {string.Join(" and ", scenarios.Select(each => each.Property.Name))}.");
            await using var platform = await RunningPlatform.StartAsync(
                new ServeOptions(folder.FullName, port, Sandbox: true) { Demo = true },
                settings,
                cancellation
            );
            using var api = new PlatformClient(platform.Address, key);
            using var replay = new Replay(api, scenarios, new SimulatedGuests(profile, seed: 1), Console.Out);
            await Task.WhenAll(scenarios.Select(each => api.PutAsync(each.Path, each.Property, cancellation)));
            Console.WriteLine(exit ? "Replaying." : $"The console is open, and fills up as the last days are replayed: {platform.WayIn}");
            await replay.RunAsync(cancellation);

            var agrees = true;
            foreach (var scenario in scenarios)
            {
                var audit = await Audit.RunAsync(api, scenario.Property, cancellation);
                DemoReport.Write(Console.Out, scenario, replay.Figures[scenario.Property.Id!], audit);
                agrees &= audit.Differences.Count == 0;
            }

            if (exit || !agrees)
            {
                return agrees ? 0 : 1;
            }

            DemoReport.Invite(Console.Out, platform.Address, platform.WayIn!, scenarios[0].Property, key);
            await replay.GoOnAsync(cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await platform.RunUntilAsync(cancellation);
            return 0;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
