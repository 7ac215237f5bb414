using System.Globalization;
using System.Text;
using Headroom.Domain;
using Headroom.Histories.Sheets;
using Headroom.Histories.Spellings;
using Headroom.Messages;

namespace Headroom.Histories;

/// <summary>Turns a row's cells into its bookings, or into the first thing that is wrong with it.</summary>
internal sealed class RowReader(Table table, PropertySetup property, Vocabulary vocabulary, DateOrder order, DecimalMark mark)
{
    private static readonly string[] Yes = ["YES", "Y", "TRUE", "1", "X", "JA", "OUI", "SIM", "SÍ", "SI", "OPTIN", "SUBSCRIBED"],
        No = ["NO", "N", "FALSE", "0", "NEIN", "NON", "NÃO", "OPTOUT", "UNSUBSCRIBED"];

    private readonly LocalCalendar calendar = new(property.TimeZone);
    private readonly Currency currency = Currency.Of(property.Currency);
    private SheetRow row = null!;
    private FieldErrors errors = null!;

    public IReadOnlyList<HistoryRow> Read(SheetRow next)
    {
        (row, errors) = (next, new FieldErrors());
        errors.Require(
            row.Cells.Skip(table.Headers.Count).All(cell => cell.Text is ""),
            "row",
            $"has {row.Cells.Length} values for {table.Headers.Count} columns. Put quotation marks around values that hold the separator."
        );
        errors.Require(
            !row.Cells[^1].Text.Contains('\n') || row.Cells.Length >= table.Headers.Count,
            "row",
            "runs on into the rows below it, which are not read. Look for a quotation mark that is never closed."
        );

        var id = Needed(Fields.Id, Text) ?? "";
        var (booking, classes) = (ReadBooking(), ReadClasses());
        booking = booking with { Rate = ReadRate(booking, classes.Count) };
        var rooms = Reservations.Split(id, [.. classes.Select(code => booking with { Class = code })]).ToList();
        return
            (errors.Count > 0 ? errors : rooms.SelectMany(room => room.Booking.Validate(room.Id, property))).FirstOrDefault() is { } error
            ? [new RejectedRow(row.Number, Identifier.IsValid(id) ? id : null, ColumnOf(error.Field), error.Reason)]
            : [.. rooms.Select(room => new BookingRow(row.Number, room.Id, room.Booking))];
    }

    private static string Quote(string text) =>
        $"'{string.Concat(text.Take(40).Where(sign => !char.IsControl(sign) && !char.IsSurrogate(sign)))}'";

    /// <summary>As the file itself calls it.</summary>
    private string ColumnOf(string field)
    {
        var name = field switch
        {
            "id" => Fields.Id,
            "rate" when !table.Places.ContainsKey(Fields.Rate) => Fields.Total,
            _ => Fields.Loosely(field.Split('.')[^1]),
        };
        return table
            .Places.Where(each => Fields.Loosely(each.Key) == Fields.Loosely(name))
            .Select(each => table.Headers[each.Value])
            .FirstOrDefault(field);
    }

    private BookingDetails ReadBooking()
    {
        var arrival = Needed(Fields.Arrival, Date) ?? default;
        var nights = Text(Fields.Departure) is null ? Whole(Fields.Nights) : null;
        errors.RequireBetween(nights, 0, BookingDetails.MaxNights, Fields.Nights);
        var name = Text(Fields.Name) ?? $"{Text(Fields.FirstName)} {Text(Fields.LastName)}".Trim();
        var consent = Vocabulary.IsProvisional(Text(Fields.Status) ?? "") ? false : Parse(Fields.Consent, "yes or no", YesOrNo);
        errors.Require(
            Text(Fields.Currency)?.Equals(property.Currency, StringComparison.OrdinalIgnoreCase) ?? true,
            Fields.Currency,
            $"must be the property's currency, {property.Currency}."
        );
        return new BookingDetails
        {
            Version = Whole(Fields.Version) ?? 0,
            Arrival = arrival,
            Departure =
                property.IsAirline ? default
                : nights is >= 0 and <= BookingDetails.MaxNights && arrival.Year < 9_000 ? arrival.AddDays((int)nights)
                : Needed(Fields.Departure, Date) ?? default,
            Legs = property.IsAirline
                ?
                [
                    .. (Needed(Fields.Flight, Text) ?? "")
                        .Split('+', StringSplitOptions.TrimEntries)
                        .Select(flight => new Leg(flight, arrival)),
                ]
                : null,
            Class = "",
            Rate = 0,
            Status = Parse(Fields.Status, "confirmed, checked_in, checked_out, cancelled or no_show", vocabulary.Status)
                ?? (Text(Fields.CancelledOn) is null ? BookingStatus.Confirmed : BookingStatus.Cancelled),
            Guests = int.CreateSaturating(Whole(Fields.Guests) ?? 1),
            Segment = Text(Fields.Segment),
            RateCode = Text(Fields.RateCode),
            Channel = Text(Fields.Channel),
            Group = Text(Fields.Group),
            Guest = new Guest(
                Text(Fields.Email)?.Split([';', ','], StringSplitOptions.TrimEntries)[0],
                name is "" ? null : name,
                Text(Fields.Language),
                Text(Fields.Phone),
                consent,
                Text(Fields.LoyaltyTier)
            ),
            BookedOn = Date(Fields.BookedOn),
            CancelledOn = Date(Fields.CancelledOn),
        }.WithDatesOfLegs();
    }

    private List<string> ReadClasses()
    {
        var (rooms, count) = (vocabulary.Rooms(table.At(row, Fields.Class).Text), property.IsAirline ? null : Whole(Fields.Rooms));
        foreach (var (name, _) in rooms.Where(room => room.Code is null).Take(1))
        {
            errors.Add(
                Fields.Class,
                name is ""
                    ? "is empty."
                    : $"{Quote(name)} must be one of the property's classes: {string.Join(", ", property.Classes.Select(each => each.Code))}."
            );
        }

        // A cancelled booking is often exported with no rooms.
        errors.Require(
            Math.Max(count ?? 0, rooms.Count) <= Vocabulary.MaxRooms && !(count < 0),
            Fields.Rooms,
            $"must be from 0 to {Vocabulary.MaxRooms}."
        );
        errors.Require(
            rooms.Count == 1 || !(count > 0) || count == rooms.Count,
            Fields.Rooms,
            $"is {count}, but the row names {rooms.Count} rooms."
        );
        return errors.Count > 0 ? [""]
            : rooms is [var (_, only)] ? [.. Enumerable.Repeat(only!, (int)Math.Max(count ?? 1, 1))]
            : [.. rooms.Select(room => room.Code!)];
    }

    private decimal ReadRate(BookingDetails booking, int rooms)
    {
        if (table.Places.ContainsKey(Fields.Rate))
        {
            return (booking.Status.TakesStock() ? Needed(Fields.Rate, Money) : Money(Fields.Rate)) ?? 0;
        }

        var units = booking.Legs is { } legs
            ? legs.Count * (long)booking.Guests
            : rooms * (booking.Departure.DayNumber - booking.Arrival.DayNumber);
        var total = booking.Status.TakesStock() ? Needed(Fields.Total, Money) : Money(Fields.Total);
        return Math.Round((total ?? 0) / Math.Max(units, 1), 4);
    }

    private T Needed<T>(string field, Func<string, T> read)
    {
        errors.Require(Text(field) is not null, field, "is empty.");
        return read(field);
    }

    /// <summary>A line break or a tab within a value becomes a space.</summary>
    private string? Text(string field)
    {
        var text = table.At(row, field).Text.Replace('\t', ' ');
        errors.Require(
            !text.Contains('\uFFFD'),
            field,
            "holds a character that was lost when the file was saved. Export it again as UTF-8."
        );
        return text is "" ? null
            : Ascii.IsValid(text) || text.Contains('\uFFFE') ? text.ReplaceLineEndings(" ")
            : text.ReplaceLineEndings(" ").Normalize();
    }

    private DateOnly? Date(string field) => Parse(field, "a date, such as 2027-03-31", text => Dates.Read(text, order, calendar));

    private decimal? Money(string field)
    {
        var amount = Amount.Find(table.At(row, field));
        errors.Require(
            amount?.CanBeIn(property.Currency) ?? true,
            field,
            $"is in {amount?.Sign}, but the property's currency is {property.Currency}."
        );
        return Parse(field, "an amount, such as 1234.50", _ => amount?.Value(currency, mark));
    }

    private long? Whole(string field) =>
        Parse<long>(field, "a whole number", text =>
            long.TryParse(
                text.Length - text.IndexOf(',') is 2 or 3 ? text.Replace(',', '.') : text,
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var number
            )
                ? number
                : null
        );

    private static bool? YesOrNo(string text) =>
        Yes.Contains(Fields.Loosely(text)) ? true
        : No.Contains(Fields.Loosely(text)) ? false
        : null;

    private T? Parse<T>(string field, string expected, Func<string, T?> parse)
        where T : struct
    {
        if (Text(field) is not { } text)
        {
            return null;
        }

        var value = parse(text);
        if (value is null)
        {
            errors.Add(field, $"{Quote(text)} must be {expected}.");
        }

        return value;
    }
}
