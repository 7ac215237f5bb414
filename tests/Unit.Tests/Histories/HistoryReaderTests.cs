using System.Text;
using ClosedXML.Excel;
using Headroom.Histories;
using Headroom.Simulation;
using static Headroom.Unit.Tests.Histories.Files;

namespace Headroom.Unit.Tests.Histories;

public sealed class HistoryReaderTests
{
    private const string Header = "booking_id,arrival,departure,class,rate,status,currency,name";
    private const string Row = "A1,2027-03-05,2027-03-07,STD,99.50,checked_out,EUR,Inês";

    private static readonly BookingRow Plain = (BookingRow)Read($"{Header}\n{Row}")[0];

    public static TheoryData<string, bool, string> Savings =>
        [
            .. from saving in new[]
            {
                ("utf-8", false),
                ("utf-8", true),
                ("utf-16", true),
                ("utf-16", false),
                ("utf-16BE", true),
                ("windows-1252", false),
            }
            from separator in ",;\t|"
            select (saving.Item1, saving.Item2, $"{separator}"),
        ];

    [Fact]
    public void A_class_name_that_holds_a_comma_is_one_room_among_several()
    {
        var layout = new FileLayout
        {
            Classes = new Dictionary<string, string> { ["Double"] = "STD", ["Double, sea view"] = "STE" },
        };
        const string File = "booking_id,arrival,departure,rate,class\nA,2027-03-05,2027-03-07,100,\"2 x Double, sea view, Double\"";

        Assert.Equal(["STD", "STE", "STE"], Files.Open(File, layout).Rows().Cast<BookingRow>().Select(row => row.Booking.Class).Order());
    }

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
    [InlineData("99.50", "free", "rate")]
    [InlineData("99.50", "£99.50", "rate")]
    [InlineData("99.50", "$99.50", "rate")]
    [InlineData("99.50", "900 kr", "rate")]
    [InlineData("99.50", "99,50", "row")]
    [InlineData("2027-03-05", "2027-02-30", "arrival")]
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
    [MemberData(nameof(Savings))]
    public void Any_encoding_and_separator_with_a_title_and_a_total_gives_the_same_booking(string encodingName, bool mark, string separator)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(encodingName) ?? Encoding.GetEncoding(encodingName);
        var text =
            $"Arrivals report\r\n\r\n{Header.ToUpperInvariant().Replace('_', ' ')}\r\n{Row.Replace("STD", "std")}\r\n,,,\r\nTotal,,,,99.50\r\n";

        var rows = Open([.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text.Replace(",", separator))]).Rows();

        Assert.Equal(Plain with { Row = 4 }, Assert.Single(rows));
    }

    [Fact]
    public void A_workbook_gives_the_same_booking_from_typed_cells_on_a_later_sheet()
    {
        using var workbook = new XLWorkbook();
        workbook.AddWorksheet("Notes").Cell(1, 1).InsertData(new[] { new[] { "Exported by", "Night audit" } });
        workbook
            .AddWorksheet("Bookings")
            .Cell(2, 2)
            .InsertData(
                new object[][]
                {
                    ["Arrivals"],
                    Header.Split(','),
                    ["A1", new DateTime(2027, 3, 5), new DateTime(2027, 3, 7, 11, 0, 0), "STD", 99.5, "Checked out", "EUR", "Inês"],
                    ["Total", "", "", "", 99.5],
                }
            );
        using var file = new MemoryStream();
        workbook.SaveAs(file);

        Assert.Equal(Plain with { Row = 4 }, Assert.Single(Open(file.ToArray()).Rows()));
        Assert.Contains("damaged", Assert.Throws<UnreadableHistoryException>(() => Open(file.ToArray()[..900])).Message);
    }

    [Theory]
    [InlineData("25/03/2027")]
    [InlineData("3/25/27")]
    [InlineData("25.03.2027")]
    [InlineData("2027/3/25")]
    [InlineData("25-MAR-27")]
    [InlineData("March 25, 2027")]
    [InlineData("Thu, 25 Mar 2027")]
    [InlineData("25 de março de 2027")]
    [InlineData("25. März 2027")]
    [InlineData("3/25/2027 3:00:00 PM")]
    [InlineData("2027-03-24T23:30:00-05:00")]
    [InlineData("２０２７/０３/２５")]
    [InlineData("20270325")]
    [InlineData("46471")]
    public void Dates_are_read_in_their_usual_spellings(string date) =>
        Assert.Equal(new DateOnly(2027, 3, 25), Booking($"id;arrival;nights;class;rate\nA;{date};2;STD;90").Arrival);

    [Theory]
    [InlineData("1234,5")]
    [InlineData("1.234,50 €")]
    [InlineData("€1,234.50")]
    [InlineData("EUR 1 234,50")]
    [InlineData("1'234.50")]
    [InlineData("1.2345E+03")]
    public void Amounts_are_read_in_their_usual_spellings(string amount) =>
        Assert.Equal(1234.5m, Booking($"id;arrival;nights;class;rate\nA;2027-03-25;2;STD;{amount}").Rate);

    [Fact]
    public void A_date_that_could_be_March_or_April_is_asked_about_unless_another_row_settles_it()
    {
        const string File = "id,arrival,nights,class,rate\nA,03/04/2027,1,STD,90";

        Assert.Contains(
            "3 April 2027 (day first) or 4 March 2027 (month first)",
            Assert.Throws<UnreadableHistoryException>(() => Read(File)).Message
        );
        Assert.Equal(4, Booking(File, new() { DateOrder = DateOrder.DayFirst }).Arrival.Month);
        Assert.Equal(3, Booking($"{File}\nB,03/25/2027,1,STD,90", new() { DateOrder = DateOrder.DayFirst }).Arrival.Month);
        Assert.Contains("more than one order", Open($"{File}\nB,03/25/2027,1,STD,90\nC,25/03/2027,1,STD,90").Survey.Obstacle());
    }

    [Fact]
    public void An_amount_that_could_be_one_or_a_thousand_is_asked_about_unless_another_row_settles_it()
    {
        const string File = "id;arrival;nights;class;rate\nA;2027-03-25;1;STD;1.250";

        Assert.Equal(Topic.DecimalMark, Assert.Single(Open(File).Survey.Questions).Topic);
        Assert.Equal(1.25m, Booking(File, new() { DecimalMark = DecimalMark.Point }).Rate);
        Assert.Equal(1_250, Booking($"{File}\nB;2027-03-25;1;STD;99,50").Rate);
    }

    [Fact]
    public void A_code_page_that_is_not_western_is_asked_about()
    {
        var file = CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes($"{Header}\n{Row.Replace("Inês", "Ирина")}");

        Assert.Contains(Assert.Single(Open(file).Survey.Questions).Answers, answer =>
            answer.Text.StartsWith("Ирина", StringComparison.Ordinal)
        );
        Assert.Equal("Ирина", Open(file, new() { Encoding = "windows-1251" }).Survey.Sample[0].Booking.Guest!.Name);
    }

    [Fact]
    public void A_repeated_id_is_pointed_out() =>
        Assert.StartsWith("Row 3 repeats", Assert.Single(Open($"{Header}\n{Row}\n{Row}").Survey.Notes));

    [Fact]
    public void A_stray_byte_in_UTF_8_costs_its_own_row_and_garbles_no_other()
    {
        var survey = Open([.. Encoding.UTF8.GetBytes($"{Header}\n{Row}\n{Row}"), 0x92]).Survey;

        Assert.Equal(Plain, Assert.Single(survey.Sample));
        Assert.Equal("name", Assert.Single(survey.Rejected).Column);
    }

    [Fact]
    public void A_quotation_mark_that_is_never_closed_does_not_swallow_the_rows_after_it() =>
        Assert.Contains(
            "Row 2",
            Assert
                .Throws<UnreadableHistoryException>(() => Read($"{Header}\nA0,\"{string.Concat(Enumerable.Repeat($"{Row}\n", 1_000))}"))
                .Message
        );

    [Fact]
    public void A_file_past_the_limit_is_refused_before_it_is_read() =>
        Assert.Contains(
            "256 MiB",
            Assert.Throws<UnreadableHistoryException>(() => HistoryReader.Open(new HugeFile(), MadeUpHotel.Property)).Message
        );

    private sealed class HugeFile : MemoryStream
    {
        public override long Length => HistoryReader.MaxBytes + 1;
    }
}
