using System.Globalization;
using CsvHelper;
using Headroom.Domain;

namespace Headroom.Histories;

/// <summary>Writes bookings in the form that <see cref="HistoryReader"/> reads back unchanged.</summary>
public static class HistoryWriter
{
    public static void Write(TextWriter text, IEnumerable<BookingRow> rows)
    {
        using var csv = new CsvWriter(text, CultureInfo.InvariantCulture, leaveOpen: true);
        csv.WriteRecords(
            rows.Select(row => new
            {
                booking_id = row.Id,
                version = row.Booking.Version,
                booked_on = $"{row.Booking.BookedOn:O}",
                arrival = $"{row.Booking.Arrival:O}",
                departure = $"{row.Booking.Departure:O}",
                flight = row.Booking.Legs?[0].Flight,
                @class = row.Booking.Class,
                rate = row.Booking.Rate,
                status = Json.Name(row.Booking.Status),
                cancelled_on = $"{row.Booking.CancelledOn:O}",
                guests = row.Booking.Guests,
                segment = row.Booking.Segment,
                rate_code = row.Booking.RateCode,
                channel = row.Booking.Channel,
                group = row.Booking.Group,
                email = row.Booking.Guest?.Email,
                name = row.Booking.Guest?.Name,
                language = row.Booking.Guest?.Language,
                phone = row.Booking.Guest?.Phone,
                loyalty_tier = row.Booking.Guest?.LoyaltyTier,
                marketing_consent = row.Booking.Guest?.MarketingConsent,
            })
        );
    }
}
