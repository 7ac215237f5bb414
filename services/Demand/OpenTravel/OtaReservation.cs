using System.Globalization;
using System.Xml.Linq;

namespace Headroom.Demand.OpenTravel;

internal enum OtaAction
{
    Book,
    Modify,
    Cancel,

    /// <summary>A request for a quote, or a place on a waiting list. It holds no room.</summary>
    Ignore,
}

/// <summary>One HotelReservation element. What is wrong with it is collected in <see cref="Errors"/>.</summary>
internal sealed class OtaReservation(XElement element, string? messageStatus, string? sentAt)
{
    private const int MaxRooms = 99;
    private static readonly string[] Changes =
    [
        "MODIFY",
        "MODIFIED",
        "COMMITOVERRIDEEDITS",
        "UNCHANGED",
        "INHOUSE",
        "CHECKEDOUT",
        "NOSHOW",
    ];

    private readonly string status = string.Concat((element.Attr("ResStatus") ?? messageStatus ?? "").Where(char.IsLetter))
        .ToUpperInvariant();

    public FieldErrors Errors { get; } = new();

    /// <summary>Type 14 is a reservation's id. A cancellation may carry the same id as type 15.</summary>
    public XElement? UniqueId => element.Find("UniqueID").OrderByDescending(id => id.Attr("Type") == "14").FirstOrDefault();

    public string Id =>
        UniqueId.Attr("ID") ?? element.First("ResGlobalInfo", "HotelReservationIDs", "HotelReservationID").Attr("ResID_Value") ?? "";

    public OtaAction Action =>
        status switch
        {
            "CANCEL" or "CANCELLED" or "CANCELED" => OtaAction.Cancel,
            "REQUESTED" or "WAITLISTED" or "REQUESTDENIED" or "INITIATE" or "IGNORE" or "QUOTE" or "VERIFYPRICE" => OtaAction.Ignore,
            "" or "RESERVED" or "COMMIT" or "BOOK" or "CONFIRMED" or "HOLD" => OtaAction.Book,
            _ => OtaAction.Modify,
        };

    /// <summary>When this state of it was written, as a version. Null if the message does not say.</summary>
    public long? Version =>
        Moment(element.Attr("LastModifyDateTime") ?? sentAt ?? (Action == OtaAction.Book ? element.Attr("CreateDateTime") : null))
            ?.ToUnixTimeMilliseconds();

    /// <summary>The same for one that is new here. It was sent after it was made, and a change may have been written in between.</summary>
    public long? FirstVersion =>
        Action == OtaAction.Book && element.Attr("LastModifyDateTime") is null
            ? new[] { Version, Moment(element.Attr("CreateDateTime"))?.ToUnixTimeMilliseconds() }.Min()
            : Version;

    /// <param name="known">The guest so far, who stays if a change names nobody.</param>
    public List<BookingReport> Rooms(PropertySetup property, long version, Guest? known)
    {
        var rooms = element
            .Find("RoomStays", "RoomStay")
            .SelectMany(stay => Rooms(stay, property, version, OtaGuest.Of(element) ?? known))
            .Take(MaxRooms + 1)
            .ToList();
        Errors.Require(rooms.Count is > 0 and <= MaxRooms, "RoomStays", $"must hold from 1 to {MaxRooms} rooms.");
        Errors.Require(
            Action == OtaAction.Book || Changes.Contains(status),
            "ResStatus",
            "must be one of OpenTravel's, such as Commit, Modify or Cancel."
        );
        Errors.Require(element.Attr("LastModifyDateTime") is null || Version is not null, "LastModifyDateTime", "must be a time.");
        var reports = Errors.Count > 0 ? [] : Reservations.Split(Id, rooms).ToList();
        foreach (var (field, reason) in reports.SelectMany(room => room.Booking.Validate(room.Id, property)).Take(1))
        {
            Errors.Add(field, reason);
        }

        return reports;
    }

    private static DateTimeOffset? Moment(string? text) =>
        DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var moment)
        && moment.Year is >= 1990 and < 9999
            ? moment
            : null;

    private static DateOnly? Date(string? text) => Moment(text) is { } moment ? DateOnly.FromDateTime(moment.DateTime) : null;

    private static int? Whole(string? text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    private IEnumerable<BookingDetails> Rooms(XElement stay, PropertySetup property, long version, Guest? guest)
    {
        var (span, type, rate) = (
            stay.First("TimeSpan") ?? element.First("ResGlobalInfo", "TimeSpan"),
            stay.First("RoomTypes", "RoomType"),
            stay.First("RoomRates", "RoomRate")
        );
        var rated = stay.Find("RoomRates", "RoomRate").Select(each => Date(each.Attr("EffectiveDate"))).ToList();
        var (arrival, departure) =
            span is null && rate.Attr("ExpireDate") is null
                ? (rated.Min(), rated.Max()?.AddDays(1))
                : (Date(span.Attr("Start")), Date(span.Attr("End")));
        var code = type.Attr("RoomTypeCode") ?? rate.Attr("RoomTypeCode") ?? "";
        var units = Whole(type.Attr("NumberOfUnits") ?? rate.Attr("NumberOfUnits") ?? "1") ?? 0;
        Errors.Require(units is >= 1 and <= MaxRooms, "NumberOfUnits", $"must be from 1 to {MaxRooms}.");
        units = Math.Clamp(units, 1, MaxRooms);
        var known = property.Classes.FirstOrDefault(each =>
            new[] { each.Code, each.Name }.Contains(code, StringComparer.OrdinalIgnoreCase)
        );
        Errors.Require(
            known is not null,
            "RoomTypeCode",
            $"'{code[..Math.Min(code.Length, 64)]}' must be one of {string.Join(", ", property.Classes.Select(each => each.Code))}."
        );
        Errors.Require(arrival is not null && departure is not null, "TimeSpan", "needs a Start and an End date.");
        return Enumerable.Repeat(
            new BookingDetails
            {
                Version = version,
                Arrival = arrival ?? default,
                Departure = departure ?? default,
                Class = known?.Code ?? code,
                Rate = Math.Round(Rate(stay, property, units * Math.Max(departure?.DayNumber - arrival?.DayNumber ?? 1, 1)), 4),
                Status = status switch
                {
                    "INHOUSE" => BookingStatus.CheckedIn,
                    "CHECKEDOUT" => BookingStatus.CheckedOut,
                    "NOSHOW" => BookingStatus.NoShow,
                    _ => BookingStatus.Confirmed,
                },
                Guests = int.CreateSaturating(
                    Math.Max(1, stay.Find("GuestCounts", "GuestCount").Sum(count => (long)(Whole(count.Attr("Count")) ?? 0)))
                ),
                Segment = stay.Attr("MarketCode"),
                RateCode = stay.First("RatePlans", "RatePlan").Attr("RatePlanCode") ?? rate.Attr("RatePlanCode"),
                Channel = stay.Attr("SourceOfBusiness")
                    ?? element
                        .AncestorsAndSelf()
                        .Select(each => each.First("POS"))
                        .FirstOrDefault(each => each is not null)
                        .First("Source", "BookingChannel", "CompanyName")
                        .Text(),
                Group = type.Attr("InvBlockCode") ?? rate.Attr("InvBlockCode"),
                Guest = guest,
                BookedOn = Date(element.Attr("CreateDateTime")),
            },
            units
        );
    }

    /// <summary>The stay's total spread over its room nights, or else its first nightly rate.</summary>
    private decimal Rate(XElement stay, PropertySetup property, int roomNights)
    {
        var total = stay.First("Total")
            ?? (element.Find("RoomStays", "RoomStay").Count() == 1 ? element.First("ResGlobalInfo", "Total") : null);
        var price = total ?? stay.First("RoomRates", "RoomRate", "Rates", "Rate", "Base");
        var text = price.Attr("AmountAfterTax") ?? price.Attr("AmountBeforeTax") ?? "0";
        Errors.Require(
            (price.Attr("CurrencyCode") ?? property.Currency) == property.Currency,
            "CurrencyCode",
            $"must be the property's currency, {property.Currency}."
        );
        Errors.Require(
            decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var amount),
            "Total",
            "must be a decimal number."
        );

        // With DecimalPlaces, 12050 is 120.50.
        var places = text.Contains('.') ? 0 : Math.Min(Whole(price.Attr("DecimalPlaces")) ?? 0, 9);
        return amount / (decimal)Math.Pow(10, places) / (total is null ? 1 : roomNights);
    }
}
