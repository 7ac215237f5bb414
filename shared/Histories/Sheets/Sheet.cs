namespace Headroom.Histories.Sheets;

/// <param name="IsTyped">A spreadsheet's own number or date, which is written here in a way that means one thing.</param>
internal readonly record struct Cell(string Text, bool IsTyped = false);

/// <param name="Number">From 1, as a spreadsheet counts.</param>
internal sealed record SheetRow(int Number, Cell[] Cells);

/// <summary>One way to see a file as rows: a separator for text, or one sheet of a workbook. Each call reads from the start.</summary>
internal delegate IEnumerable<SheetRow> Sheet();
