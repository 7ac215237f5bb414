using Headroom.Domain;

namespace Headroom.Histories;

public enum Topic
{
    Column,
    DateOrder,
    DecimalMark,
    Encoding,
    Class,
    Status,
}

/// <summary>Something that a file does not say clearly, and that is not guessed.</summary>
/// <param name="Subject">For a column, its field. For a class or a status, the file's word for it.</param>
public sealed record Question(Topic Topic, string Subject, string Text, IReadOnlyList<Answer> Answers)
{
    /// <summary>An unknown class or status only leaves its own rows out.</summary>
    public bool StopsTheImport => Topic is not (Topic.Class or Topic.Status);
}

public sealed record Answer(string Value, string Text)
{
    public static Answer[] Each<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(each => new Answer(Json.Name(each), Json.Name(each).Replace('_', ' ')))];

    internal static T? Parse<T>(string value)
        where T : struct, Enum => Enum.GetValues<T>().Where(each => Json.Name(each) == value).Cast<T?>().FirstOrDefault();
}

/// <summary>What a first pass over a whole file found.</summary>
/// <param name="Shape">The system whose export it is, if that is recognised.</param>
/// <param name="Columns">The header that each field is read from.</param>
/// <param name="Notes">What was concluded from the file, for its sender to check.</param>
/// <param name="Sample">The first bookings, as they would be stored. Empty while a question stops the import.</param>
/// <param name="Rejected">The first bad rows near the top of the file. A dry run finds them all.</param>
public sealed record FileSurvey(
    string? Shape,
    IReadOnlyList<string> Headers,
    IReadOnlyDictionary<string, string> Columns,
    int Rows,
    IReadOnlyList<string> Notes,
    IReadOnlyList<Question> Questions,
    IReadOnlyList<BookingRow> Sample,
    IReadOnlyList<RejectedRow> Rejected
)
{
    /// <summary>Why the file cannot be read yet, if it cannot.</summary>
    public string? Obstacle() =>
        Questions.Where(each => each.StopsTheImport).Select(each => each.Text).ToList() is [_, ..] open ? string.Join(" ", open) : null;
}
