using Headroom.Domain;
using Headroom.Histories;
using Headroom.Simulation;

namespace Headroom.Host.Demo;

/// <summary>A history and the days of it to replay. What came before them is imported.</summary>
/// <param name="Today">The day after the replay, on which the demo stays.</param>
internal sealed record Scenario(PropertySetup Property, Timeline Timeline, IReadOnlyList<RejectedRow> Rejected, DateOnly Today, int Days)
{
    /// <summary>The replay stops this long before a history's last arrival, so that there are still live links to try.</summary>
    private const int DaysKeptAhead = 7;

    public DateOnly FirstDay => Today.AddDays(-Days);

    public static Scenario MadeUp(int days)
    {
        var today = new LocalCalendar(MadeUpHotel.Property.TimeZone).DateAt(DateTimeOffset.UtcNow);
        return new Scenario(MadeUpHotel.Property, new Timeline(MadeUpHotel.History(today.AddDays(-days - 70), today.AddDays(60), seed: 1)),
            [], today, days);
    }

    public static Scenario Read(FileInfo file, PropertySetup property, int days)
    {
        using var stream = file.Length <= HistoryReader.MaxBytes
            ? file.OpenRead()
            : throw new CommandException($"{file.Name} is larger than {HistoryReader.MaxBytes / (1024 * 1024)} MiB.");
        var rows = HistoryReader.Read(stream, property).ToList();

        // Where a file repeats a booking, its last row stands, as in an import.
        var bookings = rows.OfType<BookingRow>().Reverse().DistinctBy(row => row.Id).Reverse().ToList();
        if (bookings.Count == 0)
        {
            throw new CommandException($"{file.Name} holds no booking that can be read. {rows.FirstOrDefault()}");
        }

        var timeline = new Timeline(bookings);
        return new Scenario(property, timeline, [.. rows.OfType<RejectedRow>()], timeline.LastArrival.AddDays(-DaysKeptAhead), days);
    }
}
