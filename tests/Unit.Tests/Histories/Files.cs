using System.Text;
using Headroom.Domain;
using Headroom.Histories;
using Headroom.Simulation;

namespace Headroom.Unit.Tests.Histories;

internal static class Files
{
    public static HistoryReader Open(byte[] file, FileLayout? layout = null, PropertySetup? property = null) =>
        HistoryReader.Open(new MemoryStream(file), property ?? MadeUpHotel.Property, layout);

    public static HistoryReader Open(string file, FileLayout? layout = null, PropertySetup? property = null) =>
        Open(Encoding.UTF8.GetBytes(file), layout, property);

    public static List<HistoryRow> Read(string file) => [.. Open(file).Rows()];

    /// <summary>The first row, which must be a good one.</summary>
    public static BookingDetails Booking(string file, FileLayout? layout = null) =>
        Assert.IsType<BookingRow>(Open(file, layout).Rows().First()).Booking;
}
