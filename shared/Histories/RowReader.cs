using System.Globalization;
using Headroom.Domain;
using Headroom.Messages;

namespace Headroom.Histories;

/// <summary>Turns one row's cells into a booking. A spelling that could mean two things is refused, not guessed.</summary>
internal sealed class RowReader(int row, string[] cells, Columns columns)
{
    private const NumberStyles PlainNumber = NumberStyles.Float;

    private static readonly string[] YearFirstDates = ["yyyy-M-d", "yyyy/M/d", "yyyy-M-d H:mm", "yyyy-M-d H:mm:ss", "yyyy-M-d'T'H:mm:ss"];

    private static readonly Dictionary<string, BookingStatus> Statuses = new(
        Enum.GetValues<BookingStatus>().ToDictionary(status => Columns.Loosely(status.ToString()))
    )
    {
        ["CANCELED"] = BookingStatus.Cancelled,
    };

    private static readonly Dictionary<string, string> ColumnOfField = new()
    {
        ["id"] = "booking_id",
        ["bookedOn"] = "booked_on",
        ["cancelledOn"] = "cancelled_on",
        ["rateCode"] = "rate_code",
        ["guest.email"] = "email",
        ["guest.name"] = "name",
        ["guest.language"] = "language",
    };

    private readonly FieldErrors errors = new();

    public HistoryRow Read(PropertySetup property)
    {
        errors.Require(
            cells.Skip(columns.Count).All(cell => cell is ""),
            "row",
            $"has {cells.Length} values for {columns.Count} columns. Put quotation marks around values that hold the separator."
        );
        var id = Needed("booking_id", Text) ?? "";
        var code = Needed("class", Text) ?? "";
        var booking = new BookingDetails
        {
            Version = Whole("version") ?? 0,
            Arrival = Needed("arrival", Date) ?? default,
            Departure = Needed("departure", Date) ?? default,
            Class =
                property.RankOf(code) >= 0
                    ? code
                    : property.Classes.FirstOrDefault(each => each.Code.Equals(code, StringComparison.OrdinalIgnoreCase))?.Code ?? code,
            Rate = Needed("rate", Amount) ?? 0,
            Status = Status("status") ?? BookingStatus.Confirmed,
            Guests = int.CreateSaturating(Whole("guests") ?? 1),
            Segment = Text("segment"),
            RateCode = Text("rate_code"),
            Channel = Text("channel"),
            Group = Text("group"),
            Guest = new Guest(Text("email"), Text("name"), Text("language")),
            BookedOn = Date("booked_on"),
            CancelledOn = Date("cancelled_on"),
        };
        errors.Require(
            Text("currency")?.Equals(property.Currency, StringComparison.OrdinalIgnoreCase) ?? true,
            "currency",
            $"must be the property's currency, {property.Currency}."
        );

        return (errors.Count > 0 ? errors : booking.Validate(id, property)).FirstOrDefault() is { } error
            ? new RejectedRow(
                row,
                Identifier.IsValid(id) ? id : null,
                ColumnOfField.GetValueOrDefault(error.Field, error.Field),
                error.Reason
            )
            : new BookingRow(row, id, booking);
    }

    private T Needed<T>(string column, Func<string, T> read)
    {
        errors.Require(Text(column) is not null, column, "is empty.");
        return read(column);
    }

    private string? Text(string column)
    {
        var text = cells.ElementAtOrDefault(columns.IndexOf(column));
        errors.Require(text?.Contains('\uFFFD') != true, column, "is not UTF-8 text. Save the file as CSV UTF-8.");
        return text is "" ? null : text;
    }

    private DateOnly? Date(string column) =>
        Parse<DateOnly>(column, "a date with the year first, such as 2027-03-31", text =>
            DateTime.TryParseExact(text, YearFirstDates, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
                ? DateOnly.FromDateTime(date)
                : null
        );

    private decimal? Amount(string column) =>
        Parse<decimal>(column, "a number with a decimal point and no other signs, such as 1234.50", text =>
            decimal.TryParse(text, PlainNumber, CultureInfo.InvariantCulture, out var amount) ? amount : null
        );

    private long? Whole(string column) =>
        Parse<long>(column, "a whole number", text =>
            long.TryParse(text, PlainNumber, CultureInfo.InvariantCulture, out var number) ? number : null
        );

    private BookingStatus? Status(string column) =>
        Parse<BookingStatus>(column, "confirmed, checked_in, checked_out, cancelled or no_show", text =>
            Statuses.TryGetValue(Columns.Loosely(text), out var status) ? status : null
        );

    private T? Parse<T>(string column, string expected, Func<string, T?> parse)
        where T : struct
    {
        if (Text(column) is not { } text)
        {
            return null;
        }

        var value = parse(text);
        if (value is null)
        {
            errors.Add(column, $"'{string.Concat(text.Take(40).Where(sign => !char.IsControl(sign)))}' must be {expected}.");
        }

        return value;
    }
}
