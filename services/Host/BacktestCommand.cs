using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json;
using Headroom.Domain;
using Headroom.Domain.Offers;
using Headroom.Histories;
using Headroom.Simulation;
using Headroom.Simulation.Backtesting;
using Spectre.Console;

namespace Headroom.Host;

internal static class BacktestCommand
{
    private static readonly Argument<FileInfo> History = new Argument<FileInfo>("history")
    {
        Description = "A CSV or Excel file of past bookings.",
    }.AcceptExistingOnly();

    private static readonly Option<FileInfo> Property = new Option<FileInfo>("--property")
    {
        Description = "The JSON file of the property.",
        Required = true,
    }.AcceptExistingOnly();

    private static readonly Option<DateOnly> From = new("--from")
    {
        Description = "The first arrival date that gets offers.",
        Required = true,
        CustomParser = ParseDate,
    };

    private static readonly Option<DateOnly> To = new("--to")
    {
        Description = "The last one.",
        Required = true,
        CustomParser = ParseDate,
    };

    private static readonly Option<string> Guests = new("--guests")
    {
        Description = "The simulated guests: cautious, keen, or a JSON file.",
        DefaultValueFactory = _ => "cautious",
    };

    private static readonly Option<FileInfo> Campaign = new Option<FileInfo>("--campaign")
    {
        Description = "A JSON file of campaign settings for Headroom to play with.",
    }.AcceptExistingOnly();

    private static readonly Option<int> Seeds = new("--seeds")
    {
        Description = "How many times the guests are drawn.",
        DefaultValueFactory = _ => BacktestRequest.DefaultSeeds,
    };

    private static readonly Option<FileInfo> Report = new("--report")
    {
        Description = "Where to write the HTML report. [default: backtest.html, or none with --json]",
    };

    private static readonly Option<bool> AsJson = new("--json") { Description = "Print the result as JSON." };

    public static Command Create()
    {
        var command = new Command("backtest", "Replay your own history, and compare Headroom with a fixed-fee mail. Needs no database.")
        {
            History,
            Property,
            From,
            To,
            Guests,
            Campaign,
            Seeds,
            Report,
            AsJson,
        };
        var layout = new LayoutOptions(command);
        command.SetAction(async (line, cancellation) => await RunAsync(line, await layout.ReadAsync(line, cancellation), cancellation));
        return command;
    }

    private static async Task RunAsync(ParseResult line, FileLayout layout, CancellationToken cancellation)
    {
        var property = await JsonFile.ReadPropertyAsync(line.GetRequiredValue(Property).FullName, cancellation);
        var request = await ReadRequestAsync(line, property, cancellation);
        var reportFile = line.GetValue(Report) ?? (line.GetValue(AsJson) ? null : new FileInfo("backtest.html"));
        if (reportFile is not null && (reportFile.Directory?.Exists != true || Directory.Exists(reportFile.FullName)))
        {
            throw new CommandException("--report must name a file in a folder that exists.");
        }

        var history = HistoryFile.Read(line.GetRequiredValue(History), property, layout);
        history.ReportRejected(Console.Error);
        if (request.Validate(history.Bookings).FirstOrDefault() is { } error)
        {
            throw new CommandException($"{error.Field}: {error.Reason}");
        }

        BacktestResult Play(Action<double>? progress) => Backtest.Play(property, history.Bookings, request, progress, cancellation);
        var result = line.GetValue(AsJson) ? Play(null) : WithProgressBar(Play);
        var report = new BacktestReport(result);
        if (line.GetValue(AsJson))
        {
            Console.WriteLine(JsonSerializer.Serialize(result, Json.Indented));
        }
        else
        {
            Print(result, report);
        }

        if (reportFile is not null)
        {
            await File.WriteAllTextAsync(reportFile.FullName, report.ToHtml(), cancellation);
            await (line.GetValue(AsJson) ? Console.Error : Console.Out).WriteLineAsync($"The report, with charts: {reportFile.FullName}");
        }
    }

    private static async Task<BacktestRequest> ReadRequestAsync(ParseResult line, PropertySetup property, CancellationToken cancellation)
    {
        var guests = line.GetRequiredValue(Guests);
        var profile = GuestProfile.Named.GetValueOrDefault(guests)
            ?? (
                File.Exists(guests)
                    ? await JsonFile.ReadAsync<GuestProfile>(guests, read => read.Validate(), cancellation)
                    : throw new CommandException($"--guests must be cautious, keen or a JSON file, and there is no file '{guests}'.")
            );
        var request = new BacktestRequest(line.GetValue(From), line.GetValue(To), profile) { Seeds = line.GetValue(Seeds) };
        return line.GetValue(Campaign) is { } file
            ? request with
            {
                Campaign = await JsonFile.ReadAsync<CampaignSettings>(
                    file.FullName,
                    read => (read with { Id = "backtest" }).Validate(property.Classes.Select(each => each.Code)),
                    cancellation
                ),
            }
            : request;
    }

    private static DateOnly ParseDate(ArgumentResult argument)
    {
        if (!DateOnly.TryParseExact(argument.Tokens.Single().Value, "yyyy-MM-dd", out var date))
        {
            argument.AddError($"'{argument.Tokens.Single().Value}' is not a date. Write it as 2027-03-31.");
        }

        return date;
    }

    private static BacktestResult WithProgressBar(Func<Action<double>, BacktestResult> play) =>
        AnsiConsole
            .Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) })
            .Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
            .Start(bars =>
            {
                var bar = bars.AddTask("Replaying", maxValue: 1);
                return play(share => bar.Value = share);
            });

    private static void Print(BacktestResult result, BacktestReport report)
    {
        Console.WriteLine($"{result.Property}: {report.Scope}");
        PrintTable(report.Strategies);
        Console.WriteLine($"{report.Verdict}\n{report.Guests}\n\nForecast error, in rooms of one class on one night:");
        PrintTable(report.Forecasts);
    }

    private static void PrintTable(IReadOnlyList<string[]> rows)
    {
        var table = new Table()
            .Border(TableBorder.Simple)
            .AddColumns([
                .. rows[0].Select((heading, index) => new TableColumn(heading) { Alignment = index == 0 ? Justify.Left : Justify.Right }),
            ]);
        foreach (var row in rows.Skip(1))
        {
            table.AddRow(row);
        }

        // Output that goes to a file or a pipe has no width of its own.
        AnsiConsole.Profile.Width = Console.IsOutputRedirected ? 120 : AnsiConsole.Profile.Width;
        AnsiConsole.Write(table);
    }
}
