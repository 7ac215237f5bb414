using Headroom.Domain;
using Headroom.Domain.Offers;
using Headroom.Histories;
using Headroom.Messages;
using Headroom.Optimization.Forecasting;

namespace Headroom.Simulation.Backtesting;

/// <summary>A booking as the hotel sees it when it is made: without what becomes of it.</summary>
/// <param name="Number">Its place in <see cref="Season.Bookings"/>.</param>
/// <param name="IsTested">Whether its arrival is among those that get offers.</param>
internal sealed record Reservation(
    int Number,
    string Id,
    DateOnly BookedOn,
    Stay Stay,
    int Class,
    decimal Rate,
    BookingSource Source,
    bool IsTested
);

/// <param name="Time">As a share of the day. Files hold only dates, so it is drawn, the same for every strategy and seed.</param>
internal readonly record struct BookingEvent(double Time, Reservation Booking, bool IsCancellation);

/// <summary>A history laid out for replay: what happens on each day, in order.</summary>
internal sealed class Season
{
    private readonly Dictionary<DateOnly, BookingEvent[]> events;
    private readonly ILookup<DateOnly, Reservation> arrivals;

    public Season(PropertySetup property, IEnumerable<BookingRow> history, DateOnly from, DateOnly to)
    {
        (Property, From, To) = (property, from, to);
        var rows = history
            .Where(row => row.Booking.Departure > row.Booking.Arrival)
            .OrderBy(row => row.Id, StringComparer.Ordinal)
            .ToList();
        Records = [.. rows.Select(row => Record(row.Booking))];
        Bookings =
        [
            .. Records.Select(
                (each, number) =>
                    new Reservation(
                        number,
                        rows[number].Id,
                        each.BookedOn,
                        new Stay(each.Arrival, each.Departure),
                        each.Class,
                        rows[number].Booking.Rate,
                        rows[number].Booking.Source(),
                        IsTested: each.Arrival >= from && each.Arrival <= to && each.Departure <= each.Arrival.AddDays(StayPricer.MaxNights)
                    )
            ),
        ];
        arrivals = Bookings.Where(booking => booking.IsTested).ToLookup(booking => booking.Stay.Arrival);
        events = Bookings
            .SelectMany(booking => EventsOf(booking, rows[booking.Number].Booking))
            .GroupBy(each => each.Day, each => each.Event)
            .ToDictionary(day => day.Key, day => day.OrderBy(each => each.Time).ToArray());
        (FirstDay, LastNight) = (events.Keys.Min(), Bookings.Max(booking => booking.Stay.Departure));
    }

    public PropertySetup Property { get; }

    public DateOnly From { get; }

    public DateOnly To { get; }

    public DateOnly FirstOfferDay => From.AddDays(-PriceBook.LeadDays);

    /// <summary>The day of the first booking, so no night is earlier.</summary>
    public DateOnly FirstDay { get; }

    public DateOnly LastNight { get; }

    public IReadOnlyList<Reservation> Bookings { get; }

    /// <summary>Every booking with its end. A forecaster may be given these, because it ignores what comes after its day.</summary>
    public IReadOnlyList<BookingRecord> Records { get; }

    /// <summary>The first day of the month that an arrival counts in. One outside the tested dates counts in the nearest month inside.</summary>
    public DateOnly MonthOf(DateOnly arrival)
    {
        var tested = DateOnly.FromDayNumber(Math.Clamp(arrival.DayNumber, From.DayNumber, To.DayNumber));
        return tested.AddDays(1 - tested.Day);
    }

    public BookingEvent[] EventsOn(DateOnly day) => events.GetValueOrDefault(day, []);

    public IEnumerable<Reservation> TestedArrivalsOn(DateOnly day) => arrivals[day];

    private BookingRecord Record(BookingDetails booking)
    {
        var bookedOn = Earlier(booking.BookedOn ?? booking.Arrival, booking.Arrival);
        var cancelledOn = Earlier(booking.CancelledOn ?? booking.Arrival, booking.Arrival);
        return new BookingRecord(
            bookedOn,
            booking.Arrival,
            booking.Departure,
            Property.RankOf(booking.Class),
            (double)booking.Rate,
            booking.Status.TakesStock() ? null
                : cancelledOn < bookedOn ? bookedOn
                : cancelledOn
        );

        static DateOnly Earlier(DateOnly one, DateOnly other) => one < other ? one : other;
    }

    private IEnumerable<(DateOnly Day, BookingEvent Event)> EventsOf(Reservation booking, BookingDetails details)
    {
        var booked = Lottery.Draw($"booked/{booking.Id}");
        yield return (booking.BookedOn, new BookingEvent(booked, booking, IsCancellation: false));
        if (Records[booking.Number].CancelledOn is { } day)
        {
            // A no-show is known only when its day is over.
            var time =
                details.Status == BookingStatus.NoShow
                    ? 1
                    : double.Lerp(day == booking.BookedOn ? booked : 0, 1, Lottery.Draw($"cancelled/{booking.Id}"));
            yield return (day, new BookingEvent(time, booking, IsCancellation: true));
        }
    }
}
