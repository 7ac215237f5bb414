using System.Text;
using Headroom.Histories;
using Headroom.Simulation;

namespace Headroom.Unit.Tests.Histories;

public sealed class HistoryReaderTests
{
    private const string Header = "booking_id,arrival,departure,class,rate,status,currency,name";
    private const string Row = "A1,2027-03-05,2027-03-07,STD,99.50,checked_out,EUR,Inês";

    [Fact]
    public void What_is_written_reads_back_the_same()
    {
        var history = MadeUpHotel.History(new DateOnly(2027, 3, 1), new DateOnly(2027, 3, 9), seed: 3);
        using var text = new StringWriter();
        HistoryWriter.Write(text, history);

        Assert.Equal(history, Read(text.ToString()));
    }

    [Theory]
    [InlineData("99.50", "-6.38", "rate")]
    [InlineData("99.50", "\"1,234\"", "rate")]
    [InlineData("99.50", "99,50", "row")]
    [InlineData("2027-03-05", "03/05/2027", "arrival")]
    [InlineData("2027-03-05", "", "arrival")]
    [InlineData("2027-03-07", "2027-03-04", "departure")]
    [InlineData("STD", "XXL", "class")]
    [InlineData("checked_out", "maybe", "status")]
    [InlineData("EUR", "USD", "currency")]
    [InlineData("A1", "A/1", "booking_id")]
    public void A_bad_row_is_named_and_the_next_is_still_read(string find, string replacement, string column)
    {
        var rows = Read($"{Header}\n\n{Row.Replace(find, replacement, StringComparison.Ordinal)}\n{Row}\n");

        var rejected = Assert.IsType<RejectedRow>(rows[0]);
        Assert.Equal((3, column), (rejected.Row, rejected.Column));
        Assert.IsType<BookingRow>(rows[1]);
    }

    [Theory]
    [InlineData("utf-8", ";")]
    [InlineData("utf-16", "\t")]
    public void A_file_as_a_spreadsheet_saves_it_gives_the_same_booking(string encodingName, string separator)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        var text = $"Arrivals report\r\n\r\n{Header.ToUpperInvariant().Replace('_', ' ')}\r\n{Row}\r\n,,,\r\n".Replace(
            ",",
            separator,
            StringComparison.Ordinal
        );

        var row = Assert.IsType<BookingRow>(Assert.Single(Read([.. encoding.GetPreamble(), .. encoding.GetBytes(text)])));

        Assert.Equal(((BookingRow)Read($"{Header}\n{Row}")[0]).Booking, row.Booking);
    }

    [Fact]
    public void A_legacy_code_page_is_refused_and_not_garbled() =>
        Assert.Contains("UTF-8", Assert.IsType<RejectedRow>(Read(Encoding.Latin1.GetBytes($"{Header}\n{Row}"))[0]).Reason);

    [Fact]
    public void Missing_columns_are_named() =>
        Assert.EndsWith("class, rate.", Assert.Throws<UnreadableHistoryException>(() => Read("booking_id,arrival,departure\n")).Message);

    [Fact]
    public void A_quotation_mark_that_is_never_closed_does_not_swallow_the_rows_after_it() =>
        Assert.Contains(
            "Row 2",
            Assert
                .Throws<UnreadableHistoryException>(() => Read($"{Header}\nA0,\"{string.Concat(Enumerable.Repeat($"{Row}\n", 1_000))}"))
                .Message
        );

    private static List<HistoryRow> Read(string text) => Read(Encoding.UTF8.GetBytes(text));

    private static List<HistoryRow> Read(byte[] bytes) => [.. HistoryReader.Read(new MemoryStream(bytes), MadeUpHotel.Property)];
}
