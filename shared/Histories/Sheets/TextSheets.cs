using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace Headroom.Histories.Sheets;

internal static class TextSheets
{
    private const int MaxFieldLength = 10_000;

    private static readonly string[] Separators = [",", ";", "\t", "|"];

    public static IEnumerable<Sheet> Of(Stream file, Encoding encoding) =>
        Separators.Select(separator => new Sheet(() => Rows(file, encoding, separator)));

    private static IEnumerable<SheetRow> Rows(Stream file, Encoding encoding, string separator)
    {
        file.Position = 0;
        var text = new StreamReader(file, encoding, detectEncodingFromByteOrderMarks: true, leaveOpen: true);
        using var parser = new CsvParser(
            text,
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = separator,
                IgnoreBlankLines = false,
                BadDataFound = null,
                MaxFieldSize = MaxFieldLength,
                TrimOptions = TrimOptions.Trim,
                WhiteSpaceChars = [' '],
            }
        );
        while (Next(parser))
        {
            yield return new SheetRow(parser.Row, Array.ConvertAll(parser.Record ?? [], value => new Cell(Unwrap(value))));
        }
    }

    /// <summary>Exports write ="00123" to keep a spreadsheet from dropping the zeros, and old ones end with a Ctrl-Z.</summary>
    private static string Unwrap(string value) =>
        Narrow(value).Trim().Trim('\uFEFF', '\u200B', '\u001A', '\0') is var text && text is ['=', '"', .. var inner, '"'] ? inner : text;

    /// <summary>An East Asian keyboard types letters and digits in full width.</summary>
    private static string Narrow(string value) =>
        value.AsSpan().ContainsAnyInRange('！', '～')
            ? string.Concat(value.Select(sign => sign is >= '！' and <= '～' ? (char)(sign - '！' + '!') : sign))
            : value;

    private static bool Next(CsvParser parser)
    {
        try
        {
            return parser.Read();
        }
        catch (CsvHelperException)
        {
            throw new UnreadableHistoryException(
                $"Row {parser.Row} has a value of more than {MaxFieldLength} characters. Look for a quotation mark that is never closed."
            );
        }
    }
}
