using System.Text;
using ClosedXML.Excel;
using Headroom.Domain;
using Headroom.Histories;

namespace Headroom.Unit.Tests.Histories;

public sealed class DeliveryReaderTests
{
    private static readonly DateOnly Ordered = new(2027, 3, 4),
        Shipped = new(2027, 3, 14);

    [Theory]
    [InlineData("order,ordered_on,quantity,shipped_on,shipped\nA,2027-03-04,1200,2027-03-14,1200")]
    [InlineData("Linen, March\n\nPO No.;Order Date;Qty;Delivered on\r\nA;04.03.2027;1.200;14.03.2027\r\n;;;\r\nTotal;;1.200;")]
    [InlineData("ORDER\tDATE\tUNITS\tSHIP DATE\tDELIVERED\nA\t3/4/27\t1,200\t3/14/27\t1200.00")]
    [InlineData("order|ordered_on|quantity|shipped_on|shipped\nA|4 March 2027|1 200|NULL|\nA|||14 Mar 2027|1200")]
    public void An_order_and_its_shipment_are_read_however_they_are_saved(string text) =>
        Assert.All([Encoding.UTF8, Encoding.Unicode, Encoding.Latin1], encoding =>
            AssertOneOrder(Read([.. encoding.Preamble, .. encoding.GetBytes(text)]))
        );

    [Fact]
    public void A_workbook_is_read()
    {
        using var workbook = new XLWorkbook();
        using var file = new MemoryStream();
        workbook
            .AddWorksheet()
            .FirstCell()
            .InsertData(
                new object[][]
                {
                    ["Order", "Date", "Quantity", "Shipped on"],
                    ["A", new DateTime(2027, 3, 4), 1200, new DateTime(2027, 3, 14)],
                }
            );
        workbook.SaveAs(file);

        AssertOneOrder(Read(file.ToArray()));
    }

    [Fact]
    public void A_date_that_could_be_either_is_asked_about()
    {
        var file = "order,date,qty\nA,03/04/2027,1"u8.ToArray();

        Assert.Contains("'03/04/2027'", Assert.Throws<UnreadableHistoryException>(() => Read(file)).Message);
        Assert.Equal(Ordered, Read(file, "month_first").Orders.Single().Date);
    }

    [Fact]
    public void A_bad_row_names_its_column_and_the_rest_is_read()
    {
        var read = Read(
            "Order,Date,Qty,Item\nA,2027-03-04,12.000,x\nB,2027-03-04,1.5,x\nC,2027-03-04,1,x\nC,2027-03-04,2,y\nD,,1,x"u8.ToArray()
        );

        Assert.Equal([(2, "Qty"), (3, "Qty"), (5, "Order"), (6, "Date")], read.Rejected.Select(each => (each.Row!.Value, each.Field)));
        Assert.Equal("C", Assert.Single(read.Orders).Id);
    }

    [Theory]
    [InlineData("", 0, "with the columns")]
    [InlineData("order,date\n", 1, "with the columns")]
    [InlineData("order,date,qty\n", DeliveryReader.MaxRows + 1, "20,000 rows")]
    public void A_file_that_cannot_be_taken_says_why(string header, int rows, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<UnreadableHistoryException>(() =>
                    Read(Encoding.UTF8.GetBytes(header + string.Concat(Enumerable.Repeat("A,2027-03-04,1\n", rows))))
                )
                .Message
        );

    [Fact]
    public void Another_code_page_is_refused_and_not_misread() =>
        Assert.Contains(
            "UTF-8",
            Assert
                .Throws<UnreadableHistoryException>(() => Read([.. "order,date,qty,item\nA,2027-03-04,1,"u8, 0xCD, 0xE0, 0xED, 0xE5]))
                .Message
        );

    private static DeliveryReader Read(byte[] file, string? dateOrder = null) =>
        DeliveryReader.Read(new MemoryStream(file), new LocalCalendar("UTC"), dateOrder);

    private static void AssertOneOrder(DeliveryReader read)
    {
        Assert.Empty(read.Rejected);
        Assert.Equal(
            [("A", Ordered, 1200), ("A", Shipped, 1200)],
            read.Orders.Concat(read.Shipments).Select(row => (row.OrderId, row.Date, row.Quantity))
        );
    }
}
