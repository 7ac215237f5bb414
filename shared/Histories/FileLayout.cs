using System.Text.Json.Serialization;
using Headroom.Domain;
using Headroom.Histories.Sheets;
using Headroom.Messages;

namespace Headroom.Histories;

public enum DateOrder
{
    DayFirst,
    MonthFirst,
    YearFirst,
}

public enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>An admin's answers about one kind of file. The last three count only where a file does not speak for itself.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record FileLayout
{
    private const int MaxEntries = 500;

    /// <summary>The header of each field that is not recognised by itself. An empty one leaves the field unread.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    /// <summary>The class that each of the file's own names means. The empty name is for rows that have none.</summary>
    public IReadOnlyDictionary<string, string> Classes { get; init; } = new Dictionary<string, string>();

    public IReadOnlyDictionary<string, BookingStatus> Statuses { get; init; } = new Dictionary<string, BookingStatus>();

    public DateOrder? DateOrder { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    /// <summary>A code page, such as windows-1250.</summary>
    public string? Encoding { get; init; }

    public static IReadOnlyList<string> CodePages => TextEncodings.CodePages;

    public bool IsEmpty() =>
        Columns.Count + Classes.Count + Statuses.Count == 0 && (DateOrder, DecimalMark, Encoding) is (null, null, null);

    /// <summary>Adds the answer to a question. One that is none of its answers leaves the question open.</summary>
    public FileLayout With(Topic topic, string subject, string answer) =>
        topic switch
        {
            Topic.Column => this with { Columns = new Dictionary<string, string>(Columns) { [subject] = answer } },
            Topic.Class when answer is not "" => this with { Classes = new Dictionary<string, string>(Classes) { [subject] = answer } },
            Topic.Status when Answer.Parse<BookingStatus>(answer) is { } status => this with
            {
                Statuses = new Dictionary<string, BookingStatus>(Statuses) { [subject] = status },
            },
            Topic.DateOrder => this with { DateOrder = Answer.Parse<DateOrder>(answer) },
            Topic.DecimalMark => this with { DecimalMark = Answer.Parse<DecimalMark>(answer) },
            Topic.Encoding when answer is not "" => this with { Encoding = answer },
            _ => this,
        };

    /// <summary>These answers, and earlier ones where these are silent.</summary>
    public FileLayout Over(FileLayout? earlier) =>
        earlier is null
            ? this
            : new()
            {
                Columns = Columns.UnionBy(earlier.Columns, each => each.Key).ToDictionary(),
                Classes = Classes.UnionBy(earlier.Classes, each => each.Key).ToDictionary(),
                Statuses = Statuses.UnionBy(earlier.Statuses, each => each.Key).ToDictionary(),
                DateOrder = DateOrder ?? earlier.DateOrder,
                DecimalMark = DecimalMark ?? earlier.DecimalMark,
                Encoding = Encoding ?? earlier.Encoding,
            };

    public FieldErrors Validate(PropertySetup property)
    {
        var errors = new FieldErrors();
        errors.Require(Columns.Keys.All(Fields.All.Contains), "columns", $"may name only {string.Join(", ", Fields.All)}.");
        errors.Require(Columns.Values.All(header => header is not null), "columns", "must give each field a header.");
        errors.Require(
            Classes.Values.All(code => property.RankOf(code) >= 0),
            "classes",
            "must each lead to one of the property's class codes."
        );
        errors.Require(Classes.Count + Statuses.Count <= MaxEntries, "classes", $"and statuses may hold {MaxEntries} names in all.");
        errors.Require(
            !Columns.Values.Concat(Classes.Keys).Concat(Statuses.Keys).Any(name => name?.Contains('\0') == true),
            "columns",
            "cannot hold a null character."
        );
        errors.Require(
            Encoding is null || TextEncodings.Named(Encoding) is not null,
            "encoding",
            "must be a code page, such as windows-1250."
        );
        return errors;
    }
}
