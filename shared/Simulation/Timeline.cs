using Headroom.Domain;
using Headroom.Histories;
using Headroom.Messages;

namespace Headroom.Simulation;

/// <summary>Turns a finished history back into what the back office would have reported, day by day.</summary>
public sealed class Timeline(IReadOnlyList<BookingRow> history)
{
    /// <summary>Every booking as it stood at the end of a day.</summary>
    public IEnumerable<BookingRow> AsOf(DateOnly day) =>
        from row in history
        let booking = AsOf(row.Booking, day)
        where booking is not null
        select row with
        {
            Booking = booking,
        };

    /// <summary>The bookings that were made or changed on a day, as they stood at its end.</summary>
    public IEnumerable<BookingRow> ChangesOn(DateOnly day) =>
        from row in history
        let booking = AsOf(row.Booking, day)
        where booking is not null && booking.Version != AsOf(row.Booking, day.AddDays(-1))?.Version
        select row with
        {
            Booking = booking,
        };

    private static BookingDetails? AsOf(BookingDetails final, DateOnly day)
    {
        var bookedOn = final.BookedOn ?? final.Arrival;
        if (bookedOn > day)
        {
            return null;
        }

        var (version, status) = final.Status.TakesStock() switch
        {
            true when day >= final.Departure => (3, BookingStatus.CheckedOut),
            true when day >= final.Arrival => (2, BookingStatus.CheckedIn),
            false when day >= (final.CancelledOn ?? final.Arrival) => (2, final.Status),
            _ => (1, BookingStatus.Confirmed),
        };
        return final with
        {
            Version = version,
            Status = status,
            BookedOn = bookedOn,
            CancelledOn = status.TakesStock() ? null : final.CancelledOn,
        };
    }
}
