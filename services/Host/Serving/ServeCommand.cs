using System.CommandLine;

namespace Headroom.Host.Serving;

internal static class ServeCommand
{
    public static Option<string> DataOption() =>
        new("--data")
        {
            Description = "The folder for the private database and the first API key.",
            DefaultValueFactory = _ =>
                Path.Combine(
                    Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
                    "headroom"
                ),
        };

    public static Command Create()
    {
        var data = DataOption();
        var port = new Option<int>("--port")
        {
            Description = "The port to listen on; 0 takes any free one.",
            DefaultValueFactory = _ => ServeOptions.DefaultPort,
        };
        var sandbox = new Option<bool>("--sandbox") { Description = "Let the API set the clock and read the mail. Never for real guests." };
        var service = new Option<string>("--service")
        {
            Description = "Run one service alone, on a shared database and broker.",
        }.AcceptOnlyFromAmong([.. RunningPlatform.ServiceNames]);
        var command = new Command("serve", "Run the platform.") { data, port, sandbox, service };
        command.SetAction(
            async (line, cancellation) =>
            {
                var options = new ServeOptions(line.GetRequiredValue(data), line.GetValue(port), line.GetValue(sandbox))
                {
                    Service = line.GetValue(service),
                };
                await using var platform = await RunningPlatform.StartAsync(options, Settings.FromEnvironment(), cancellation);
                Console.WriteLine($"Headroom{(options.Service is null ? "" : $" {options.Service}")} is listening on {platform.Address}");
                foreach (var hint in platform.Hints)
                {
                    Console.WriteLine(hint);
                }

                await platform.RunUntilAsync(cancellation);
            }
        );
        return command;
    }
}
