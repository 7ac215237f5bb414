using Headroom.Histories;

namespace Headroom.WebConsole.Setup;

internal sealed record PostedAnswer(Topic Topic, string? Subject, string? Value);

/// <summary>Shows how a held file would be read, and takes the admin's answers and corrections.</summary>
[Needs(Scope.Bookings)]
internal sealed class PreviewModel : PropertyPage
{
    private ImportPreview preview = null!;

    public FileSurvey Survey => preview.Survey;

    private string ImportId => RouteValue("importId");

    public async Task<IActionResult> OnGetAsync()
    {
        if (await GetAsync<ImportView>($"/imports/{ImportId}") is not { State: JobState.Held, Preview: { } held })
        {
            return Outcome();
        }

        preview = held;
        return Page();
    }

    public async Task<IActionResult> OnPostAnswerAsync(List<PostedAnswer> answers)
    {
        var layout = answers.Aggregate(new FileLayout(), (soFar, answer) =>
            soFar.With(answer.Topic, answer.Subject ?? "", answer.Value ?? "")
        );
        return await TryAsync(() => Api.PutAsync($"{P}/imports/{ImportId}/layout", layout, Aborted))
            ? LocalRedirect(Request.Path)
            : await OnGetAsync();
    }

    public async Task<IActionResult> OnPostApplyAsync(bool checkOnly) =>
        await TryAsync(() => Api.PostAsync($"{P}/imports/{ImportId}/apply?dryRun={checkOnly}", null, Aborted))
            ? Outcome()
            : await OnGetAsync();

    /// <summary>Everything that is settled and may be corrected, each with its present answer.</summary>
    public IEnumerable<(Question Question, string? Current)> Settings()
    {
        var layout = preview.Layout;
        Answer[] headers =
        [
            new("", "Not in the file"),
            .. Survey.Headers.Where(header => header is not "").Distinct().Select(header => new Answer(header, header)),
        ];
        Answer[] classes = [.. Property.Classes.Select(each => new Answer(each.Code, Words.Class(each.Code)))];
        return
        [
            .. Fields
                .All.Where(field =>
                    Property.IsAirline ? field is not (Fields.Departure or Fields.Nights or Fields.Rooms) : field != Fields.Flight
                )
                .Select(field =>
                    (
                        new Question(Topic.Column, field, Kind.Say(Words.Capital(field.Replace('_', ' '))), headers),
                        Survey.Columns.GetValueOrDefault(field)
                    )
                ),
            .. layout.Classes.Select(each => (new Question(Topic.Class, each.Key, $"'{each.Key}' is", classes), (string?)each.Value)),
            .. layout.Statuses.Select(each => Choice(Topic.Status, each.Key, $"'{each.Key}' means", each.Value)),
            .. layout.DateOrder is { } order
                ? [Choice(Topic.DateOrder, "", "Where dates are unclear", order)]
                : Array.Empty<(Question, string?)>(),
            .. layout.DecimalMark is { } mark ? [Choice(Topic.DecimalMark, "", "Decimal mark", mark)] : Array.Empty<(Question, string?)>(),
            (
                new Question(
                    Topic.Encoding,
                    "",
                    "Code page, if not Unicode",
                    [new("", "Not named"), .. FileLayout.CodePages.Select(name => new Answer(name, name))]
                ),
                layout.Encoding
            ),
        ];
    }

    private static (Question, string?) Choice<T>(Topic topic, string subject, string text, T current)
        where T : struct, Enum => (new Question(topic, subject, text, Answer.Each<T>()), Json.Name(current));

    private LocalRedirectResult Outcome() => LocalRedirect($"{Home}/setup/history?import={ImportId}");
}
