using System.Globalization;

namespace Headroom.WebConsole.Accounts;

/// <summary>How the console writes the books. Unlike elsewhere, an amount always has all its currency's decimals.</summary>
internal static class AccountWords
{
    public static string Exact(decimal amount, string currency) =>
        (amount < 0 ? "−" : "") + new Money(Math.Abs(amount), Currency.Of(currency)).ToString(CultureInfo.InvariantCulture);

    public static string MonthTitle(string month) => $"{Month.Read(month):MMMM yyyy}";

    public static string Title(Enum name) => Words.Capital(Json.Name(name).Replace('_', ' '));

    public static string Balance(decimal owedByBuyer, string buyer, string currency) =>
        owedByBuyer == 0 ? "Nothing is owed" : $"{buyer} {(owedByBuyer > 0 ? "owes" : "is owed")} {Exact(Math.Abs(owedByBuyer), currency)}";

    public static string Terms(int leadTime, decimal payment, int periodDays, string currency) =>
        $"{(leadTime == 0 ? "Ships the same day" : $"Ships within {Words.Count(leadTime * periodDays, "day")}")}, "
        + (
            payment == 0
                ? "with no payment"
                : $"and the buyer {(payment > 0 ? "is paid" : "pays")} {Exact(Math.Abs(payment), currency)} "
                    + $"{(periodDays == 1 ? "a day" : $"every {periodDays} days")}"
        );

    public static string Terms(Penalties penalties, string currency) =>
        penalties is { Late: 0, Short: 0 }
            ? "No penalties"
            : $"A late unit costs {currency} {penalties.Late:0.00##} a day, "
                + $"and one still missing after {Words.Count(penalties.ShortAfterDays, "day")} {currency} {penalties.Short:0.00##}";

    public static string OnTime(OnTimeRecord record) =>
        record.OnTime + record.Late + record.Short is > 0 and var settled ? $"{Math.Floor(100.0 * record.OnTime / settled)}%" : "–";
}
