using System.Globalization;

namespace Headroom.Domain;

/// <summary>A month is kept as its first day, and written as 2027-03.</summary>
public static class Month
{
    public const string Rule = "must be a month such as 2027-03.";

    public static DateOnly Of(DateOnly date) => new(date.Year, date.Month, 1);

    public static string Name(DateOnly month) => month.ToString("yyyy-MM", CultureInfo.InvariantCulture);

    public static DateOnly? Read(string? text) =>
        DateOnly.TryParseExact($"{text}-01", "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var month)
        && month.Year is >= 1990 and <= 2100
            ? month
            : null;
}
