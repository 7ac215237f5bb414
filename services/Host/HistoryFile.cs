using Headroom.Domain;
using Headroom.Histories;

namespace Headroom.Host;

/// <summary>A whole history in memory, for the commands that replay one.</summary>
internal sealed record HistoryFile(IReadOnlyList<BookingRow> Bookings, IReadOnlyList<RejectedRow> Rejected)
{
    private const int RejectedRowsShown = 20;

    public static HistoryFile Read(FileInfo file, PropertySetup property, FileLayout layout)
    {
        if (layout.Validate(property).FirstOrDefault() is { } error)
        {
            throw new CommandException($"{error.Field}: {error.Reason}");
        }

        using var stream = file.OpenRead();
        var reader = HistoryReader.Open(stream, property, layout);
        LayoutOptions.Report(reader.Survey, Console.Error);
        var rows = reader.Rows().ToList();

        // Where a file repeats a booking, its last row stands, as in an import.
        var bookings = rows.OfType<BookingRow>().Reverse().DistinctBy(row => row.Id).Reverse().ToList();
        return bookings.Count > 0
            ? new HistoryFile(bookings, [.. rows.OfType<RejectedRow>()])
            : throw new CommandException($"{file.Name} holds no booking that can be read. {rows.FirstOrDefault()}");
    }

    public void ReportRejected(TextWriter log)
    {
        foreach (var row in Rejected.Take(RejectedRowsShown))
        {
            log.WriteLine($"Left out: {row}");
        }

        if (Rejected.Count > RejectedRowsShown)
        {
            log.WriteLine($"Left out: {Rejected.Count - RejectedRowsShown:N0} more rows.");
        }
    }
}
