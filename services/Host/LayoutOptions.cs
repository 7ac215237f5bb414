using System.CommandLine;
using Headroom.Histories;

namespace Headroom.Host;

/// <summary>How every command that reads bookings takes the answers to a file's questions.</summary>
internal sealed class LayoutOptions
{
    private readonly Option<FileInfo> file = new Option<FileInfo>("--layout")
    {
        Description = "A JSON file that maps the columns, classes and statuses.",
    }.AcceptExistingOnly();

    private readonly Dictionary<Topic, Option<string>> answers = new()
    {
        [Topic.DateOrder] = OneOf<DateOrder>("--date-order", "How to read dates such as 03/04/27."),
        [Topic.DecimalMark] = OneOf<DecimalMark>("--decimal-mark", "How to read amounts such as 1,250."),
        [Topic.Encoding] = new("--encoding") { Description = "The code page of a file that is not Unicode, such as windows-1250." },
    };

    public LayoutOptions(Command command)
    {
        foreach (var option in answers.Values.Prepend<Option>(file))
        {
            command.Add(option);
        }
    }

    public async Task<FileLayout> ReadAsync(ParseResult line, CancellationToken cancellation) =>
        answers
            .Where(each => line.GetValue(each.Value) is not null)
            .Aggregate(
                line.GetValue(file) is { } given
                    ? await JsonFile.ReadAsync<FileLayout>(given.FullName, _ => new(), cancellation)
                    : new FileLayout(),
                (layout, each) => layout.With(each.Key, "", line.GetRequiredValue(each.Value))
            );

    /// <summary>Says how the file is read, or stops with its open questions and the way to answer each.</summary>
    public static void Report(FileSurvey survey, TextWriter log)
    {
        if (survey.Obstacle() is not null)
        {
            throw new CommandException(string.Join('\n', survey.Questions.Where(each => each.StopsTheImport).Select(Ask)));
        }

        foreach (
            var line in survey
                .Notes.Concat(survey.Questions.Select(Ask))
                .Prepend(survey.Shape is null ? null : $"Read as an export from {survey.Shape}.")
                .OfType<string>()
        )
        {
            log.WriteLine(line);
        }
    }

    private static string Ask(Question question)
    {
        var choices = string.Join(" | ", question.Answers.Select(answer => answer.Value));
        var way = question.Topic switch
        {
            Topic.DateOrder => $"--date-order {choices}",
            Topic.DecimalMark => $"--decimal-mark {choices}",
            Topic.Encoding => $"--encoding {choices}",
            var topic => $$$"""--layout and a file with {"{{{PartFor(topic)}}}": {"{{{question.Subject}}}": "{{{choices}}}"}}""",
        };
        return $"{question.Text} Answer with {way}";
    }

    private static Option<string> OneOf<T>(string name, string description)
        where T : struct, Enum =>
        new Option<string>(name) { Description = description }.AcceptOnlyFromAmong([.. Answer.Each<T>().Select(each => each.Value)]);

    private static string PartFor(Topic topic) =>
        topic switch
        {
            Topic.Column => "columns",
            Topic.Class => "classes",
            _ => "statuses",
        };
}
