using System.Globalization;
using System.Text.RegularExpressions;
using Headroom.Domain;

namespace Headroom.Histories.Spellings;

/// <summary>Reads the usual spellings of a date. Only one made of numbers alone, without its year in front, depends on an order.</summary>
internal static partial class Dates
{
    private static readonly string[] MonthLanguages = ["en-US", "es-ES", "fr-FR", "de-DE", "pt-PT", "it-IT", "nl-NL"];

    private static readonly Dictionary<string, int> Months = (
        from format in MonthLanguages.Select(name => CultureInfo.GetCultureInfo(name).DateTimeFormat)
        from names in new[] { format.MonthNames, format.AbbreviatedMonthNames, format.AbbreviatedMonthGenitiveNames }
        from month in Enumerable.Range(1, 12)
        select (Name: Fields.Loosely(names[month - 1]), month)
    )
        .DistinctBy(each => each.Name)
        .ToDictionary();

    public static bool DependsOnOrder(string text) => Numbers().Match(text) is { Success: true } match && match.Groups["a"].Length <= 2;

    /// <param name="calendar">For a moment with an offset, whose date is the one at the property.</param>
    public static DateOnly? Read(string text, DateOrder order, LocalCalendar calendar)
    {
        if (Numbers().Match(text) is { Success: true } numbers)
        {
            var (a, b, c) = (numbers.Groups["a"].Value, numbers.Groups["b"].Value, numbers.Groups["c"].Value);
            return (a.Length > 2 ? DateOrder.YearFirst : order) switch
            {
                DateOrder.YearFirst => Instant(text, calendar) ?? (c.Length <= 2 ? Date(a, Number(b), c) : null),
                DateOrder.DayFirst => Date(c, Number(b), a),

                // Nobody who puts the month first writes dots.
                _ => numbers.Groups["sign"].Value == "." ? null : Date(c, Number(a), b),
            };
        }

        return Compact().Match(text) switch
        {
            { Success: true } when text.Length == 8 => Date(text[..4], Number(text[4..6]), text[6..]),
            { Success: true } serial => new DateOnly(1899, 12, 30).AddDays(Number(serial.Groups[1].Value)),
            _ => WithMonthName(text),
        };
    }

    /// <summary>Midnight is how a plain date comes out of a database, so it stays on its day.</summary>
    private static DateOnly? Instant(string text, LocalCalendar calendar) =>
        text.Length > 10
        && Offset().IsMatch(text)
        && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, out var moment)
        && moment.TimeOfDay != TimeSpan.Zero
            ? calendar.DateAt(moment)
            : null;

    /// <summary>A weekday may come first and look like a month, as the Spanish "mar" does, so the last month named counts.</summary>
    private static DateOnly? WithMonthName(string text)
    {
        var parts = Parts().Matches(Time().Replace(text, "")).Select(part => part.Value).ToList();
        var month = parts.Select(part => Months.GetValueOrDefault(part.ToUpperInvariant())).LastOrDefault(number => number > 0);
        return parts.FindAll(part => char.IsAsciiDigit(part[0])) switch
        {
            [{ Length: 4 } year, { Length: <= 2 } day] => Date(year, month, day),
            [{ Length: <= 2 } day, { Length: 2 or 4 } year] => Date(year, month, day),
            _ => null,
        };
    }

    private static DateOnly? Date(string yearText, int month, string dayText)
    {
        var (year, day) = (
            Number(yearText)
                + (
                    yearText.Length == 2
                        ? Number(yearText) >= 90
                            ? 1900
                            : 2000
                        : 0
                ),
            Number(dayText)
        );
        return yearText.Length is 2 or 4 && year >= 1 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;
    }

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"^(?:\p{L}+\.?,? +)?(?<a>[0-9]{1,4})(?<sign>[-/.]) ?(?<b>[0-9]{1,2})\k<sign> ?(?<c>[0-9]{1,4})\.?(?:$|(?:T|,? +)[0-9]{1,2}[:.h])"
    )]
    private static partial Regex Numbers();

    /// <summary>20270331, or a spreadsheet's count of days.</summary>
    [GeneratedRegex("^(?:[0-9]{8}|([3-7][0-9]{4})(?:[.,][0-9]+)?)$")]
    private static partial Regex Compact();

    [GeneratedRegex(@":[0-9.]+ ?(?:Z|[+-][0-9]{2}(?::?[0-9]{2})?)$")]
    private static partial Regex Offset();

    [GeneratedRegex("[ T][0-9]{1,2}:[0-9]{2}.*$")]
    private static partial Regex Time();

    [GeneratedRegex(@"[0-9]+|\p{L}+")]
    private static partial Regex Parts();
}
