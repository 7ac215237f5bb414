using System.Text;
using Headroom.Domain;
using Headroom.Histories.Sheets;
using Headroom.Histories.Spellings;

namespace Headroom.Histories;

/// <summary>Streams bookings out of a text file or a workbook, in two passes. A bad row is reported and the rest are still read.</summary>
public sealed class HistoryReader
{
    public const long MaxBytes = 256 * 1024 * 1024;

    private const int SampleRows = 8;

    private readonly Table table;
    private readonly RowReader rows;

    private HistoryReader(Stream file, PropertySetup property, FileLayout layout)
    {
        var (notes, questions) = (new List<string>(), new List<Question>());
        var vocabulary = new Vocabulary(property, layout);
        table = Table.Find(ExcelSheets.Of(file) ?? TextSheets.Of(file, EncodingOf(file, layout, notes, questions)), layout);

        var surveyor = new Surveyor(table, property, layout, vocabulary);
        surveyor.Survey();
        rows = new RowReader(table, property, vocabulary, surveyor.Order, surveyor.Mark);
        Survey = new FileSurvey(
            table.Shape,
            table.Headers,
            table.Places.ToDictionary(each => each.Key, each => table.Headers[each.Value]),
            surveyor.Rows,
            [.. notes, .. surveyor.Notes],
            [.. questions, .. surveyor.Questions],
            [],
            []
        );
        List<HistoryRow> top = Survey.Obstacle() is null ? [.. Rows().Take(100 * SampleRows)] : [];
        Survey = Survey with
        {
            Sample = [.. top.OfType<BookingRow>().Take(SampleRows)],
            Rejected = [.. top.OfType<RejectedRow>().Take(SampleRows)],
        };
    }

    public FileSurvey Survey { get; }

    /// <param name="file">Must be seekable, and stay open while rows are read.</param>
    /// <exception cref="UnreadableHistoryException">The file is too large, or holds no table.</exception>
    public static HistoryReader Open(Stream file, PropertySetup property, FileLayout? layout = null) =>
        file.Length <= MaxBytes
            ? new HistoryReader(file, property, layout ?? new())
            : throw new UnreadableHistoryException($"A file may be at most {MaxBytes >> 20} MiB.");

    /// <summary>The same for any two files with the same columns, so that answers about one can serve the other.</summary>
    public string Kind() => string.Join(',', table.Headers.Select(Fields.Loosely).Order(StringComparer.Ordinal));

    /// <summary>A row of several rooms gives a booking for each.</summary>
    /// <exception cref="UnreadableHistoryException">A question is still open.</exception>
    public IEnumerable<HistoryRow> Rows() =>
        Survey.Obstacle() is { } obstacle ? throw new UnreadableHistoryException(obstacle) : table.Rows().SelectMany(rows.Read);

    private static Encoding EncodingOf(Stream file, FileLayout layout, List<string> notes, List<Question> questions)
    {
        if ((TextEncodings.Unicode(file) ?? (layout.Encoding is null ? null : TextEncodings.Named(layout.Encoding))) is { } known)
        {
            return known;
        }

        var (sample, looksLatin) = TextEncodings.Examine(file);
        var word = TextEncodings.Word(sample, TextEncodings.Western);
        if (looksLatin)
        {
            notes.Add(
                $"The file is not Unicode, and is read as Western European, as in '{word}'. If that looks wrong, name its code page."
            );
        }
        else
        {
            questions.Add(
                new(
                    Topic.Encoding,
                    "",
                    $"Which code page is the file in? It is not Unicode, and as Western European it says '{word}'.",
                    [.. TextEncodings.CodePages.Select(name => new Answer(name, $"{TextEncodings.Word(sample, name)} ({name})"))]
                )
            );
        }

        return TextEncodings.Named(TextEncodings.Western)!;
    }
}
