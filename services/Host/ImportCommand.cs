using System.CommandLine;
using Headroom.Domain;
using Headroom.Host.Client;
using Headroom.Host.Serving;
using Headroom.ServiceDefaults;

namespace Headroom.Host;

internal static class ImportCommand
{
    private const int SomeRowsRejected = 2;

    public static Command Create()
    {
        var file = new Argument<FileInfo>("file") { Description = "A CSV or Excel file of bookings." }.AcceptExistingOnly();
        var property = new Option<string>("--property") { Description = "The property's id.", Required = true };
        var url = new Option<string>("--url")
        {
            Description = "Where the platform listens.",
            DefaultValueFactory = _ => $"http://127.0.0.1:{ServeOptions.DefaultPort}",
        };
        var dryRun = new Option<bool>("--dry-run") { Description = "Check every row, and record nothing." };
        var command = new Command("import", "Send a file of bookings to a running platform, with the key in HEADROOM_API_KEY.")
        {
            file,
            property,
            url,
            dryRun,
        };
        var layout = new LayoutOptions(command);
        command.SetAction(
            async (line, cancellation) =>
            {
                var key = Settings.FromEnvironment().Text("API_KEY")
                    ?? throw new SettingException("API_KEY", "must hold an API key of the platform.");
                if (!Uri.TryCreate(line.GetValue(url), UriKind.Absolute, out var address) || address.Scheme is not ("http" or "https"))
                {
                    throw new CommandException("--url must start with http:// or https://.");
                }

                using var platform = new PlatformClient(address, key);
                await using var bookings = line.GetRequiredValue(file).OpenRead();
                var id = line.GetRequiredValue(property);
                if (!Identifier.IsValid(id))
                {
                    throw new CommandException("--property must be the id of a property on the platform, and not a file.");
                }

                var held = await platform.UploadAsync(id, bookings, await layout.ReadAsync(line, cancellation), cancellation);
                LayoutOptions.Report(held.Preview!.Survey, Console.Error);
                var job = await platform.ApplyAsync(id, held, line.GetValue(dryRun), cancellation);
                foreach (var row in job.Errors.Select(row => $"{row}").Concat(job.Notes.Except(held.Notes)))
                {
                    Console.WriteLine(row);
                }

                Console.WriteLine(
                    line.GetValue(dryRun)
                        ? $"{job.Rows:N0} rows checked, {job.Rejected:N0} rejected. Nothing was recorded."
                        : $"{job.Rows:N0} rows: {job.Created:N0} created, {job.Changed:N0} changed, {job.Unchanged:N0} unchanged, {job.Rejected:N0} rejected."
                );
                return job.Failure is not null ? throw new CommandException(job.Failure)
                    : job.Rejected > 0 ? SomeRowsRejected
                    : 0;
            }
        );
        return command;
    }
}
