using System.Globalization;
using System.Text.RegularExpressions;
using Headroom.Domain;
using Headroom.Histories.Sheets;

namespace Headroom.Histories.Spellings;

/// <summary>An amount as it is written, before it is known which mark is the decimal one.</summary>
/// <param name="Digits">With points and commas, and nothing else.</param>
/// <param name="Sign">The currency's code or symbol, if one stood beside it.</param>
internal readonly partial record struct Amount(string Digits, bool IsNegative, string Sign, bool IsTyped)
{
    /// <summary>The currencies that each sign can mean.</summary>
    private static readonly Dictionary<string, string> Signs = new(StringComparer.OrdinalIgnoreCase)
    {
        ["€"] = "EUR",
        ["£"] = "GBP EGP GIP",
        ["₹"] = "INR",
        ["₩"] = "KRW",
        ["₱"] = "PHP",
        ["R$"] = "BRL",
        ["US$"] = "USD",
        ["¥"] = "JPY CNY",
        ["￥"] = "JPY CNY",
        ["円"] = "JPY",
        ["kr"] = "DKK NOK SEK ISK",
        ["zł"] = "PLN",
        ["Kč"] = "CZK",
        ["Rp"] = "IDR",
        ["฿"] = "THB",
        ["₫"] = "VND",
        ["₺"] = "TRY",
        ["₪"] = "ILS",
    };

    /// <summary>Dollars, whose codes end in D, and the pesos and reais that share their sign.</summary>
    private static bool HasDollarSign(string code) =>
        code[^1] == 'D' || code is "MXN" or "ARS" or "CLP" or "COP" or "UYU" or "DOP" or "CUP" or "BRL" or "MOP" or "CVE";

    /// <summary>Whether the sign beside it, if there is one, can mean this currency.</summary>
    public bool CanBeIn(string code) =>
        Signs.TryGetValue(Sign.TrimEnd('.'), out var meanings) ? meanings.Contains(code, StringComparison.Ordinal)
        : Sign.EndsWith('$') ? HasDollarSign(code)
        : Sign.Length == 3 ? Sign.Equals(code, StringComparison.OrdinalIgnoreCase)
        : Sign is "" || !(HasDollarSign(code) || Signs.Values.Any(known => known.Contains(code, StringComparison.Ordinal)));

    public static Amount? Find(Cell cell)
    {
        // A spreadsheet may write a plain number as 1.2E+02.
        var text =
            Scientific().IsMatch(cell.Text)
            && decimal.TryParse(cell.Text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                ? new Cell(number.ToString(CultureInfo.InvariantCulture), IsTyped: true)
                : cell;
        return Spelling().Match(text.Text) is { Success: true } match
            ? new Amount(
                string.Concat(match.Groups["digits"].Value.Where(sign => char.IsAsciiDigit(sign) || sign is '.' or ',')),
                match.Groups["minus"].Success,
                match.Groups["sign"].Value,
                text.IsTyped
            )
            : null;
    }

    /// <summary>The decimal mark that this spelling proves its file to use, if it proves one.</summary>
    public DecimalMark? Evidence(Currency currency)
    {
        var last = Digits.LastIndexOfAny(['.', ',']);
        if (last < 0 || IsTyped)
        {
            return null;
        }

        var (mark, other) = Digits[last] == '.' ? (DecimalMark.Point, DecimalMark.Comma) : (DecimalMark.Comma, DecimalMark.Point);
        return Digits.IndexOf(Digits[last], StringComparison.Ordinal) < last ? other
            : Digits.Length - last != 4 || last is 0 or > 3 || Digits[0] == '0' ? mark
            // What is left looks like 4,500. An amount that is dressed as money has no more decimals than its currency.
            : currency.Decimals == 0 || (Sign is not "" && currency.Decimals < 3) ? other
            : null;
    }

    public bool IsAmbiguous(Currency currency) => !IsTyped && Digits.AsSpan().ContainsAny('.', ',') && Evidence(currency) is null;

    /// <returns>Null if its groups of digits make no number.</returns>
    public decimal? Value(Currency currency, DecimalMark fileMark)
    {
        var (mark, separator) =
            (IsTyped ? DecimalMark.Point : Evidence(currency) ?? fileMark) == DecimalMark.Point ? ('.', ',') : (',', '.');
        var plain = Digits.Replace($"{separator}", "", StringComparison.Ordinal).Replace(mark, '.');
        return
            Digits.Split(mark)[0].Split(separator) is [_] or [{ Length: >= 1 and <= 3 }, .., { Length: 3 }]
            && decimal.TryParse(plain, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var value)
            ? IsNegative
                ? -value
                : value
            : null;
    }

    [GeneratedRegex(
        @"^(?<minus>[-−(])?\+?\s*(?<sign>[A-Za-z]{0,3}\p{Sc}|[A-Za-z]{3}|Rp|kr|zł)?\.?\s*(?<minus>[-−(])?"
            + @"(?<digits>[.,]?[0-9](?:[0-9.,]|['’\s](?=[0-9]{3}(?![0-9])))*?)(?:[.,][-–]+)?"
            + @"\s*(?<sign>[A-Za-z]{0,3}\p{Sc}|[A-Za-z]{3}|kr\.?|zł|Kč|円)?\s*(?<minus>[-)])?$"
    )]
    private static partial Regex Spelling();

    [GeneratedRegex("^-?[0-9]+(?:[.,][0-9]+)?[eE][-+]?[0-9]{1,2}$")]
    private static partial Regex Scientific();
}
