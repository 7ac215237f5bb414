using System.Globalization;
using System.Text.RegularExpressions;
using Headroom.Domain;
using Headroom.Histories.Sheets;
using Headroom.Histories.Spellings;

namespace Headroom.Histories;

/// <summary>An order, or a shipment of one.</summary>
public sealed record DeliveryRow(int Row, bool IsShipment, string Id, string OrderId, DateOnly Date, int Quantity, string? Product = null);

/// <param name="Row">In a file, from 1 as in a spreadsheet.</param>
/// <param name="Field">In a file, the column.</param>
public sealed record RejectedDelivery(int? Row, string? OrderId, string Field, string Reason);

/// <summary>Reads a contract's orders and shipments from a text file or a workbook. A row holds an order, a shipment, or both.</summary>
public sealed partial class DeliveryReader
{
    public const int MaxBytes = 8 * 1024 * 1024,
        MaxRows = 20_000;

    private const string Order = "order",
        OrderedOn = "ordered_on",
        Quantity = "quantity",
        Product = "product";

    private const string Shipment = "shipment",
        ShippedOn = "shipped_on",
        Shipped = "shipped";

    private static readonly Dictionary<string, string[]> OtherNames = new()
    {
        [Order] = ["order id", "order no", "order number", "po", "po no", "po number", "id"],
        [OrderedOn] = ["order date", "date"],
        [Quantity] = ["qty", "ordered", "quantity ordered", "ordered quantity", "units"],
        [Product] = ["item", "article", "sku"],
        [Shipment] = ["shipment id", "delivery", "delivery note"],
        [ShippedOn] = ["ship date", "shipment date", "delivered on", "delivery date"],
        [Shipped] = ["quantity shipped", "shipped quantity", "qty shipped", "delivered", "quantity delivered"],
    };

    private readonly SheetRow header;
    private readonly Dictionary<string, int> places;
    private readonly Dictionary<string, DeliveryRow> orders = [];
    private readonly List<DeliveryRow> shipments = [];
    private readonly List<RejectedDelivery> rejected = [];
    private readonly Dictionary<(string, DateOnly), int> shipmentsOnADay = [];

    private DeliveryReader(SheetRow header)
    {
        var names = Array.ConvertAll(header.Cells, cell => Fields.Loosely(cell.Text));
        this.header = header;
        places = (
            from field in OtherNames
            from name in field.Value.Prepend(field.Key).Select(Fields.Loosely).Where(names.Contains).Take(1)
            select (field.Key, Array.IndexOf(names, name))
        ).ToDictionary();
    }

    public IReadOnlyCollection<DeliveryRow> Orders => orders.Values;

    public IReadOnlyList<DeliveryRow> Shipments => shipments;

    public IReadOnlyList<RejectedDelivery> Rejected => rejected;

    /// <param name="dateOrder">day_first or month_first. It counts only where the file's dates could be either.</param>
    /// <exception cref="UnreadableHistoryException">The file as a whole cannot be read, or its dates are ambiguous.</exception>
    public static DeliveryReader Read(Stream file, LocalCalendar calendar, string? dateOrder)
    {
        var sheets = ExcelSheets.Of(file) ?? TextSheets.Of(file, EncodingOf(file));
        var (sheet, reader) = sheets
            .SelectMany(Table.Top, (sheet, row) => (sheet, reader: new DeliveryReader(row)))
            .OrderByDescending(each => each.reader.places.Count)
            .FirstOrDefault();
        if (reader?.Has(Order, OrderedOn, Quantity) != true && reader?.Has(Order, ShippedOn, Shipped) != true)
        {
            throw new UnreadableHistoryException(
                $"The file must be CSV, TSV or Excel, with the columns {Order}, {OrderedOn} and {Quantity}, or {Order}, {ShippedOn} and {Shipped}, or all five."
            );
        }

        var rows = sheet().Where(reader.IsData).Take(MaxRows + 1).ToList();
        var order =
            rows.Count <= MaxRows
                ? reader.OrderOfDates(rows, calendar, dateOrder)
                : throw new UnreadableHistoryException($"A file may have {MaxRows:N0} rows. Split it.");
        rows.ForEach(row => reader.Read(row, text => Dates.Read(text, order, calendar)));
        return reader;
    }

    /// <summary>Puts a fault that is named by the API's field into the file's own column.</summary>
    public RejectedDelivery Reject(DeliveryRow row, FieldError fault) =>
        Rejection(
            row.Row,
            row.OrderId,
            (fault.Field, row.IsShipment) switch
            {
                ("orderedOn", _) => OrderedOn,
                ("shippedOn", _) => ShippedOn,
                ("quantity", true) => Shipped,
                ("id", true) => Shipment,
                ("id" or "orderId", _) => Order,
                _ => fault.Field,
            },
            fault.Reason
        );

    private static System.Text.Encoding EncodingOf(Stream file) =>
        TextEncodings.Unicode(file)
        ?? (TextEncodings.Examine(file).LooksLatin ? TextEncodings.Named(TextEncodings.Western) : null)
        ?? throw new UnreadableHistoryException("The file is neither Unicode nor Western European. Save it as CSV UTF-8, or for Excel.");

    /// <summary>12.000 is twelve in one system and twelve thousand in the next, so it is not read.</summary>
    private static int? Count(string text) =>
        WholeNumber().Match(text) is { Success: true } match
        && int.TryParse(string.Concat(match.Groups["digits"].Value.Where(char.IsAsciiDigit)), CultureInfo.InvariantCulture, out var count)
            ? count
            : null;

    [GeneratedRegex(@"^(?![0-9]{1,3}[.,]000$)(?<digits>[0-9]+|[1-9][0-9]{0,2}(?:[.,'’\s][0-9]{3})+)(?:[.,]00?)?$")]
    private static partial Regex WholeNumber();

    private bool Has(params string[] fields) => fields.All(places.ContainsKey);

    private string At(SheetRow row, string field) =>
        places.TryGetValue(field, out var place) && row.Cells.ElementAtOrDefault(place).Text is { } text && !Table.IsNothing(text, field)
            ? text.ReplaceLineEndings(" ").Replace('\t', ' ')
            : "";

    private bool IsData(SheetRow row) =>
        row.Number > header.Number
        && !row.Cells.SequenceEqual(header.Cells)
        && (
            (At(row, OrderedOn) + At(row, ShippedOn)).Any(char.IsAsciiDigit)
            || (row.Cells.Any(cell => cell.Text is not "") && !Table.IsTotal(row))
        );

    private DateOrder OrderOfDates(List<SheetRow> rows, LocalCalendar calendar, string? given)
    {
        var texts = rows.SelectMany(row => new[] { At(row, OrderedOn), At(row, ShippedOn) })
            .Where(Dates.DependsOnOrder)
            .Distinct()
            .ToList();
        var either = texts.Find(text =>
            (Read(text, DateOrder.DayFirst), Read(text, DateOrder.MonthFirst)) is ({ } one, { } other) && one != other
        );
        DateOrder[] both = [DateOrder.DayFirst, DateOrder.MonthFirst];
        var proven = both.Where(order =>
                texts.Exists(text => Read(text, order) is not null && both.Any(other => Read(text, other) is null))
            )
            .ToList();
        return proven is [var only] ? only
            : Answer.Parse<DateOrder>(given ?? "") is { } answer ? answer
            : either is null && proven.Count == 0 ? DateOrder.DayFirst
            : throw new UnreadableHistoryException(
                $"The file does not show whether '{either ?? texts[0]}' has the day or the month first. Say which, with dateOrder day_first or month_first."
            );

        DateOnly? Read(string text, DateOrder order) => Dates.Read(text, order, calendar);
    }

    private void Read(SheetRow row, Func<string, DateOnly?> date)
    {
        var id = At(row, Order);
        var isShipment = At(row, ShippedOn) is not "" || Count(At(row, Shipped)) > 0;
        var isOrder = !isShipment || At(row, OrderedOn) is not "";

        // A shipment that gives no number of its own is of the quantity beside it.
        var shipped = Has(Shipped) ? Shipped : Quantity;
        if (((isOrder ? Fault(OrderedOn, Quantity) : null) ?? (isShipment ? Fault(ShippedOn, shipped) : null)) is { } fault)
        {
            rejected.Add(fault);
            return;
        }

        if (isOrder)
        {
            var order = new DeliveryRow(
                row.Number,
                false,
                id,
                id,
                date(At(row, OrderedOn))!.Value,
                Count(At(row, Quantity))!.Value,
                At(row, Product) is "" ? null : At(row, Product)
            );
            if (!orders.TryAdd(id, order) && orders[id] with { Row = row.Number } != order)
            {
                rejected.Add(
                    Rejection(
                        row.Number,
                        id,
                        Order,
                        $"is in row {orders[id].Row} with another date, product or quantity. Give each line of an order its own id."
                    )
                );
                return;
            }
        }

        if (isShipment && date(At(row, ShippedOn))!.Value is var day)
        {
            var nth = shipmentsOnADay[(id, day)] = shipmentsOnADay.GetValueOrDefault((id, day)) + 1;
            shipments.Add(
                new(
                    row.Number,
                    true,
                    At(row, Shipment) is not "" and var own ? own : $"{day:O}.{nth}",
                    id,
                    day,
                    Count(At(row, shipped))!.Value
                )
            );
        }

        RejectedDelivery? Fault(string dateField, string countField) =>
            date(At(row, dateField)) is null ? Rejection(row.Number, id, dateField, "must be a date such as 2027-03-31.")
            : Count(At(row, countField)) is null ? Rejection(row.Number, id, countField, "must be a whole number, such as 12 or 12000.")
            : null;
    }

    private RejectedDelivery Rejection(int row, string id, string field, string reason) =>
        new(row, Identifier.IsValid(id) ? id : null, places.TryGetValue(field, out var place) ? header.Cells[place].Text : field, reason);
}
