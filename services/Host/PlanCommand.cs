using System.CommandLine;
using Headroom.Policy.Plans;

namespace Headroom.Host;

internal static class PlanCommand
{
    public static Command Create()
    {
        var model = new Argument<string>("model")
        {
            HelpName = "model",
            Description = $"One of {string.Join(", ", Planner.Models)}.",
        }.AcceptOnlyFromAmong([.. Planner.Models]);
        var file = new Argument<string>("file") { Description = "A JSON input or an array of them; - reads standard input." };
        var command = new Command("plan", "Solve a model: JSON in, JSON out. Needs no database.") { model, file };
        command.SetAction(
            async (line, cancellation) =>
            {
                var path = line.GetRequiredValue(file);
                var json = path == "-" ? await Console.In.ReadToEndAsync(cancellation) : await JsonFile.ReadTextAsync(path, cancellation);
                Console.WriteLine(
                    Planner.Plan(line.GetRequiredValue(model), json, cancellation).ToJsonString(new() { WriteIndented = true })
                );
            }
        );
        return command;
    }
}
