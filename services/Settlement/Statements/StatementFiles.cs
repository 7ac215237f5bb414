using System.Globalization;
using System.Text;
using ClosedXML.Excel;
using CsvHelper;

namespace Headroom.Settlement.Statements;

/// <summary>A statement's lines for a spreadsheet or an accounting package, in which no text can be taken for a formula.</summary>
internal static class StatementFiles
{
    public const string ExcelType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    /// <summary>A workbook is built in memory.</summary>
    public const int MaxExcelLines = 50_000;

    private static readonly (string Title, int Width, Func<StatementLine, object?> Value)[] Columns =
    [
        ("Date", 11, line => line.Date),
        ("Month", 9, line => line.Month),
        ("Kind", 17, line => Json.Name(line.Kind)),
        ("Reference", 16, line => line.Reference),
        ("Description", 44, line => line.Description),
        ("For", 11, line => line.For),
        ("Flight", 8, line => line.Flight),
        ("Account", 18, line => Json.Name(line.Account)),
        ("Debit", 13, line => line.Amount > 0 ? line.Amount : null),
        ("Credit", 13, line => line.Amount < 0 ? -line.Amount : null),
        ("Currency", 10, line => line.Currency),
        ("Entry", 38, line => $"{line.EntryId}"),
        ("Folio line", 40, line => line.FolioLineId),
    ];

    /// <summary>With a byte-order mark, without which Excel misreads accents.</summary>
    public static async Task WriteCsvAsync(Stream file, IAsyncEnumerable<StatementLine> lines, CancellationToken cancellation)
    {
        await using var text = new StreamWriter(file, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true), leaveOpen: true);
        await using var csv = new CsvWriter(text, CultureInfo.InvariantCulture, leaveOpen: true);
        await WriteAsync(Columns.Select(column => column.Title));
        await foreach (var line in lines.WithCancellation(cancellation))
        {
            await WriteAsync(Columns.Select(column => AsText(column.Value(line))));
        }

        Task WriteAsync(IEnumerable<string> fields)
        {
            foreach (var field in fields)
            {
                csv.WriteField(field);
            }

            return csv.NextRecordAsync();
        }
    }

    public static byte[] Excel(Statement statement, IEnumerable<StatementLine> lines)
    {
        using var workbook = new XLWorkbook();
        var summary = workbook.AddWorksheet("Summary");
        Write(summary.Row(1), null, statement.PropertyName, statement.Party).Style.Font.Bold = true;
        Write(
            summary.Row(2),
            null,
            $"{statement.Month} to {statement.Through}",
            statement.Closed ? "Closed" : "Open, and may still change"
        );
        Write(summary.Row(4), null, "Account", "Currency", "Opening", "Debits", "Credits", "Closing").Style.Font.Bold = true;
        foreach (var (index, each) in statement.Accounts.Index())
        {
            Write(
                summary.Row(5 + index),
                each.Currency,
                Json.Name(each.Account),
                each.Currency,
                each.Opening,
                each.Debits,
                each.Credits,
                each.Closing
            );
        }

        summary.Columns(1, 6).Width = 20;
        var sheet = workbook.AddWorksheet("Lines");
        Write(sheet.Row(1), null, Columns.Select(column => column.Title)).Style.Font.Bold = true;
        sheet.SheetView.FreezeRows(1);
        foreach (var (index, column) in Columns.Index())
        {
            sheet.Column(1 + index).Width = column.Width;
        }

        foreach (var (index, line) in lines.Index())
        {
            Write(sheet.Row(2 + index), line.Currency, Columns.Select(column => column.Value(line)));
        }

        using var file = new MemoryStream();
        workbook.SaveAs(file);
        return file.ToArray();
    }

    /// <summary>A reader that splits at semicolons starts a cell there too, so a formula's sign is defused wherever a cell could start.</summary>
    private static string AsText(object? value) =>
        value switch
        {
            string text => string.Join(
                ';',
                text.Split(';').Select(part => part.TrimStart(' ', '"') is ['=' or '+' or '-' or '@', ..] ? $"'{part}" : part)
            ),
            DateOnly date => $"{date:O}",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>A cell's type follows its value's, and text is never parsed.</summary>
    private static IXLRow Write(IXLRow row, string? currency, params IEnumerable<object?> values)
    {
        foreach (var (index, value) in values.Index().Where(each => each.Item is not null))
        {
            var cell = row.Cell(1 + index);
            (cell.Value, cell.Style.NumberFormat.Format) = value switch
            {
                decimal amount => ((XLCellValue)amount, $"#,##0.{new string('0', Currency.Of(currency!).Decimals)}".TrimEnd('.')),
                DateOnly date => ((XLCellValue)date.ToDateTime(TimeOnly.MinValue), "yyyy-mm-dd"),
                _ => ((XLCellValue)$"{value}", "@"),
            };
        }

        return row;
    }
}
