using System.Globalization;
using System.IO.Compression;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Headroom.Histories.Sheets;

internal static class ExcelSheets
{
    private const int MostSheets = 20;

    /// <summary>A workbook's texts are all held in memory, unlike its rows.</summary>
    private const long MaxTextBytes = 128 * 1024 * 1024,
        MaxUnpackedBytes = 2L * 1024 * 1024 * 1024;

    /// <returns>Null if the file is no workbook.</returns>
    public static IEnumerable<Sheet>? Of(Stream file)
    {
        Span<byte> start = stackalloc byte[4];
        file.Position = 0;
        file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        if (start is not ([(byte)'P', (byte)'K', 3, 4] or [0xD0, 0xCF, 0x11, 0xE0]))
        {
            return null;
        }

        if (start[0] == 'P' && Guarded(() => IsTooLarge(file)))
        {
            throw new UnreadableHistoryException("The workbook is too large once unpacked. Save it as CSV, or split it.");
        }

        using var workbook = Open(file);
        return Enumerable.Range(0, Math.Min(workbook.ResultsCount, MostSheets)).Select(index => new Sheet(() => Rows(file, index)));
    }

    private static bool IsTooLarge(Stream file)
    {
        using var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        return zip.Entries.Sum(entry => (double)entry.Length) > MaxUnpackedBytes
            || zip.Entries.Any(entry => !entry.FullName.Contains("worksheets/", StringComparison.Ordinal) && entry.Length > MaxTextBytes);
    }

    private static IExcelDataReader Open(Stream file)
    {
        file.Position = 0;

        // This registers the code pages, which the reader's settings need even before they are filled in.
        var western = TextEncodings.Named(TextEncodings.Western);
        return Guarded(() => ExcelReaderFactory.CreateReader(file, new() { LeaveOpen = true, FallbackEncoding = western }));
    }

    private static IEnumerable<SheetRow> Rows(Stream file, int sheet)
    {
        using var workbook = Open(file);
        for (var skipped = 0; skipped < sheet; skipped++)
        {
            Guarded(workbook.NextResult);
        }

        for (var number = 1; Guarded(workbook.Read); number++)
        {
            yield return new SheetRow(
                number,
                [.. Enumerable.Range(0, workbook.FieldCount).Select(column => Show(workbook.GetValue(column)))]
            );
        }
    }

    private static Cell Show(object? value) =>
        value switch
        {
            DateTime moment => new($"{DateOnly.FromDateTime(moment):O}", IsTyped: true),
            double number => new(number.ToString("0.##########", CultureInfo.InvariantCulture), IsTyped: true),
            _ => new(Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? ""),
        };

    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error)
            when (error
                    is ExcelReaderException
                        or InvalidDataException
                        or XmlException
                        or EndOfStreamException
                        or ArgumentException
                        or FormatException
                        or InvalidOperationException
            )
        {
            throw new UnreadableHistoryException(
                error is InvalidPasswordException
                    ? "The workbook has a password. Save it without one."
                    : "The file is damaged, or is not an Excel workbook. Save it as .xlsx or CSV."
            );
        }
    }
}
