using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using Headroom.Domain;

namespace Headroom.Histories;

/// <summary>Streams bookings out of a CSV file. A bad row is reported and the rest are still read.</summary>
public static class HistoryReader
{
    public const long MaxBytes = 256 * 1024 * 1024;

    private const int MaxFieldLength = 10_000;
    private const int MaxRowsAboveHeader = 20;

    private static readonly char[] Separators = [',', ';', '\t', '|'];

    /// <param name="file">Must be seekable: the header is found before the rows are read.</param>
    /// <exception cref="UnreadableHistoryException">No header is found, or the file is not delimited text.</exception>
    public static IEnumerable<HistoryRow> Read(Stream file, PropertySetup property)
    {
        var (separator, headerRow, columns) = FindHeader(file);
        using var parser = Open(file, separator);
        while (Next(parser) is { } cells)
        {
            if (parser.Row > headerRow && cells.Any(cell => cell.Length > 0))
            {
                yield return new RowReader(parser.Row, cells, columns).Read(property);
            }
        }
    }

    /// <summary>Tries each separator on the first rows, since exports often put a title above the header.</summary>
    private static (char Separator, int Row, Columns Columns) FindHeader(Stream file)
    {
        var nearest = new Columns([]);
        foreach (var separator in Separators)
        {
            using var parser = Open(file, separator);
            while (parser.Row <= MaxRowsAboveHeader && Next(parser) is { } cells)
            {
                var columns = new Columns(cells);
                if (columns.Missing.Count == 0)
                {
                    return (separator, parser.Row, columns);
                }

                nearest = columns.Missing.Count < nearest.Missing.Count ? columns : nearest;
            }
        }

        throw new UnreadableHistoryException(
            $"The file must be CSV with a header row. These columns are missing: {string.Join(", ", nearest.Missing)}."
        );
    }

    private static CsvParser Open(Stream file, char separator)
    {
        file.Position = 0;
        var text = new StreamReader(file, Encoding.UTF8, detectEncodingFromByteOrderMarks: true, leaveOpen: true);
        return new CsvParser(
            text,
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = separator.ToString(),
                IgnoreBlankLines = false,
                BadDataFound = null,
                MaxFieldSize = MaxFieldLength,
            }
        );
    }

    private static string[]? Next(CsvParser parser)
    {
        try
        {
            return parser.Read() ? [.. (parser.Record ?? []).Select(cell => cell.Trim())] : null;
        }
        catch (CsvHelperException)
        {
            throw new UnreadableHistoryException(
                $"Row {parser.Row} has a value of more than {MaxFieldLength} characters. Look for a quotation mark that is never closed."
            );
        }
    }
}
