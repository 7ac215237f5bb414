using System.Globalization;
using System.Text.RegularExpressions;
using Headroom.Domain;
using Headroom.Messages;

namespace Headroom.Histories.Spellings;

/// <summary>What a file's words for classes and statuses mean.</summary>
internal sealed partial class Vocabulary(PropertySetup property, FileLayout layout)
{
    public const int MaxRooms = 99;

    private const int MostPartsOfAName = 4;

    private static readonly (BookingStatus Status, string[] Words)[] UsualStatuses =
    [
        (BookingStatus.Confirmed, ["ok", "con", "reserved", "booked", "due in", "optional", "not confirmed", "confirmation pending"]),
        (BookingStatus.CheckedIn, ["started", "in house", "ckin", "due out"]),
        (BookingStatus.CheckedOut, ["processed", "check out", "ckot", "departed"]),
        (BookingStatus.Cancelled, ["canceled", "cxl", "cancelled by guest", "cancelled by hotel", "cancelled by booking"]),
        (BookingStatus.NoShow, ["nosh", "ns"]),
    ];

    private static readonly string[] Provisional = ["OPTIONAL", "NOTCONFIRMED", "CONFIRMATIONPENDING"];

    private readonly Dictionary<string, string> classes = Index(
        layout
            .Classes.Select(each => (each.Key, each.Value))
            .Concat(property.Classes.Select(each => (each.Code, each.Code)))
            .Concat(property.Classes.Where(each => each.Name is not null).Select(each => (each.Name!, each.Code)))
    );

    private readonly Dictionary<string, BookingStatus> statuses = Index(
        layout
            .Statuses.Select(each => (each.Key, each.Value))
            .Concat(UsualStatuses.SelectMany(each => each.Words.Append($"{each.Status}"), (each, word) => (word, each.Status)))
    );

    /// <summary>Such a booking takes a room, but its guest has not committed, and is not written to.</summary>
    public static bool IsProvisional(string status) => Provisional.Contains(Fields.Loosely(status));

    public BookingStatus? Status(string word) => statuses.TryGetValue(Fields.Loosely(word), out var status) ? status : null;

    /// <returns>One for each room in a cell such as "2 x Double, Suite". The code is null for a name that is not known.</returns>
    public IReadOnlyList<(string Name, string? Code)> Rooms(string cell)
    {
        if (Class(cell) is { } code)
        {
            return [(cell, code)];
        }

        var rooms = new List<(string, string?)>();
        var parts = cell.Split([',', ';', '+', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .DefaultIfEmpty("")
            .ToArray();
        for (int first = 0, length; first < parts.Length; first += length)
        {
            // A name may hold commas itself, so the longest run of parts that is known counts as one.
            length = Math.Min(MostPartsOfAName, parts.Length - first);
            while (length > 1 && Class(Count(parts[first..(first + length)]).Name) is null)
            {
                length--;
            }

            var (name, count) = Count(parts[first..(first + length)]);
            rooms.AddRange(Enumerable.Repeat((name, Class(name)), count));
        }

        return rooms;
    }

    private (string Name, int Count) Count(string[] parts)
    {
        var text = string.Join(", ", parts);
        return Class(text) is null && Counted().Match(text) is { Success: true } counted
            ? (counted.Groups["name"].Value, int.Parse(counted.Groups["count"].Value, CultureInfo.InvariantCulture))
            : (text, 1);
    }

    private static Dictionary<string, T> Index<T>(IEnumerable<(string Word, T Meaning)> words) =>
        words.Select(each => (Key: Fields.Loosely(each.Word), each.Meaning)).DistinctBy(each => each.Key).ToDictionary();

    [GeneratedRegex(
        @"^(?:(?<count>[1-9][0-9]?) ?[x×] ?(?<name>.+)|(?<name>.+?) ?(?:[x×] ?(?<count>[1-9][0-9]?)|\((?<count>[1-9][0-9]?)\)))$"
    )]
    private static partial Regex Counted();

    /// <summary>Codes such as A-1 and A1 differ only in a sign, so an exact one comes first.</summary>
    private string? Class(string name) =>
        !layout.Classes.ContainsKey(name) && property.RankOf(name) >= 0 ? name : classes.GetValueOrDefault(Fields.Loosely(name));
}
