using System.CommandLine;

namespace Headroom.Speed.Load;

internal static class LoadCommand
{
    private static readonly Dictionary<string, Func<Rig, Task>> Trials = new()
    {
        ["valuing"] = Valuing.ColdAsync,
        ["costs"] = Valuing.CostsAsync,
        ["offers"] = Latencies.OffersAsync,
        ["page"] = Latencies.GuestPageAsync,
        ["writes"] = Writes.RunAsync,
        ["import"] = Imports.RunAsync,
        ["demo"] = DemoStart.RunAsync,
    };

    public static Command Create()
    {
        var trials = new Argument<string[]>("trials") { Description = "Left out, all of them." }.AcceptOnlyFromAmong([.. Trials.Keys]);
        var scale = new Option<int>("--scale") { Description = "Times the data.", DefaultValueFactory = _ => 1 }.AcceptOnlyFromAmong(
            "1",
            "10"
        );
        var history = new Option<FileInfo>("--history")
        {
            Description = "For the import: a CSV file with plain cells, its id first. Left out, a made-up one.",
        }.AcceptExistingOnly();
        var property = new Option<FileInfo>("--property") { Description = "That file's property." }.AcceptExistingOnly();
        var queries = new Option<bool>("--queries")
        {
            Description = "After each trial, list the statements that PostgreSQL spent most on.",
        };
        var command = new Command("load", "Start a platform on loopback, load it for a set time, and stop it.")
        {
            trials,
            scale,
            history,
            property,
            queries,
        };
        command.SetAction(
            async (line, cancellation) =>
            {
                await using var rig = new Rig(line.GetValue(scale), cancellation)
                {
                    CountsQueries = line.GetValue(queries),
                    History = line.GetValue(history),
                    Property = line.GetValue(property),
                };
                foreach (var (_, run) in Trials.Where(trial => line.GetValue(trials) is not [_, ..] wanted || wanted.Contains(trial.Key)))
                {
                    await run(rig);
                    await Queries.PrintAsync(rig);
                }
            }
        );
        return command;
    }
}
