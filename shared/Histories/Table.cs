using System.Text.RegularExpressions;
using Headroom.Histories.Sheets;

namespace Headroom.Histories;

/// <summary>The bookings' part of a file: its header, and the rows below that are neither empty nor totals.</summary>
internal sealed partial class Table
{
    private const int MaxRowsAboveHeader = 30;
    private const int LeastColumns = 2;

    private static readonly string[] Nothing = ["NULL", "N/A", "NA", "#N/A", "NONE", "NAN", "-", "--", "–"];

    private readonly Sheet sheet;
    private readonly SheetRow header;

    private Table(Sheet sheet, SheetRow header, FileLayout layout)
    {
        (this.sheet, this.header) = (sheet, header);
        Headers = [.. header.Cells.Select(cell => string.Concat(cell.Text.Select(sign => char.IsControl(sign) ? ' ' : sign).Take(200)))];
        (Shape, Places) = Fields.Find(Headers, layout);
    }

    public IReadOnlyList<string> Headers { get; }

    public string? Shape { get; }

    public Dictionary<string, int> Places { get; }

    /// <summary>The header is the row that names the most known fields, or else the first of the fullest. A title may stand above it.</summary>
    public static Table Find(IEnumerable<Sheet> sheets, FileLayout layout) =>
        sheets
            .SelectMany(Top, (sheet, row) => new Table(sheet, row, layout))
            .Select(table => (table, Filled: table.Headers.Count(name => name is not "")))
            .Where(each => each.Filled >= LeastColumns)
            .OrderByDescending(each => each.table.Places.Count >= LeastColumns ? each.table.Places.Count : 0)
            .ThenByDescending(each => each.Filled)
            .FirstOrDefault()
            .table
        ?? throw new UnreadableHistoryException(
            "The file must be CSV, TSV or an Excel workbook, with a header row that names its columns."
        );

    public IEnumerable<SheetRow> Rows() => sheet().Where(row => row.Number > header.Number && IsBooking(row));

    /// <summary>Empty where the file has no such column, or says that it has no value.</summary>
    public Cell At(SheetRow row, string field) =>
        Places.TryGetValue(field, out var place) && place < row.Cells.Length && !IsNothing(row.Cells[place].Text, field)
            ? row.Cells[place]
            : new Cell("");

    public static bool IsTotal(SheetRow row) => row.Cells.Any(cell => Total().IsMatch(cell.Text));

    public static bool IsNothing(string text, string field) =>
        text.Length <= 4
        && field is not (Fields.Id or Fields.Class or Fields.FirstName or Fields.LastName)
        && Nothing.Contains(text, StringComparer.OrdinalIgnoreCase);

    /// <summary>With the wrong separator, or a quotation mark left open further down, the rows may break off.</summary>
    public static IEnumerable<SheetRow> Top(Sheet sheet)
    {
        var rows = new List<SheetRow>();
        try
        {
            foreach (var row in sheet().Take(MaxRowsAboveHeader + 1))
            {
                rows.Add(row);
            }
        }
        catch (UnreadableHistoryException)
        {
            // Reading the chosen sheet in full reports it.
        }

        return rows;
    }

    [GeneratedRegex(
        @"^(?:(?:grand |sub-?)?totals?|sum|summe|gesamt\w*|totale|soma|page \d|[-=_*]{3,}|\(?\d+ rows)\b|^[-=_*]{3,}$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Total();

    /// <summary>A row with a date of arrival is always read, so that no booking is dropped in silence.</summary>
    private bool IsBooking(SheetRow row)
    {
        var arrival = At(row, Fields.Arrival).Text;
        return (arrival.Any(char.IsAsciiDigit) && At(row, Fields.Id).Text is not "" && !Total().IsMatch(At(row, Fields.Id).Text))
            || arrival.Count(char.IsAsciiDigit) > 4
            || !(
                row.Cells.All(cell => cell.Text is "")
                || row.Cells.SequenceEqual(header.Cells)
                || IsTotal(row)
                || (
                    arrival is ""
                    && At(row, Fields.Class).Text is ""
                    && !Domain.Identifier.IsValid(At(row, Fields.Id).Text)
                    && Places.ContainsKey(Fields.Arrival)
                )
            );
    }
}
