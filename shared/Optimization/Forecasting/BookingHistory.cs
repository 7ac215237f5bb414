namespace Headroom.Optimization.Forecasting;

/// <summary>A booking as forecasting sees it. Class 0 is the best, the rate is per night, and a no-show is cancelled on arrival.</summary>
public readonly record struct BookingRecord(
    DateOnly BookedOn, DateOnly Arrival, DateOnly Departure, int Class, double Rate, DateOnly? CancelledOn);

/// <summary>How each night filled up, as far as that was known on one day.</summary>
internal sealed class BookingHistory
{
    private readonly Dictionary<DateOnly, NightRecord[]> nights = [];

    public BookingHistory(IEnumerable<BookingRecord> bookings, int classes, DateOnly today)
    {
        foreach (var booking in bookings.Where(booking => booking.BookedOn <= today))
        {
            var cancelledOn = booking.CancelledOn <= today ? booking.CancelledOn : null;
            FirstBooking = booking.BookedOn < FirstBooking ? booking.BookedOn : FirstBooking;
            for (var night = booking.Arrival; night < booking.Departure; night = night.AddDays(1))
            {
                if (!nights.TryGetValue(night, out var records))
                {
                    nights[night] = records = [.. Enumerable.Range(0, classes).Select(_ => new NightRecord())];
                }

                records[booking.Class].Add(
                    night.DayNumber - booking.BookedOn.DayNumber, night.DayNumber - cancelledOn?.DayNumber, booking.Rate);
            }
        }
    }

    /// <summary>Nothing was recorded before this day, so earlier silence is not a lack of demand.</summary>
    public DateOnly FirstBooking { get; } = DateOnly.MaxValue;

    /// <summary>Each night that had any booking, with one record for each class.</summary>
    public IReadOnlyDictionary<DateOnly, NightRecord[]> Nights => nights;
}

/// <summary>One class on one night. The arrays follow <see cref="LeadCurve.Leads"/>.</summary>
internal sealed class NightRecord
{
    /// <summary>Bookings that came with fewer days left than the lead, and were not cancelled.</summary>
    public int[] StillToCome { get; } = new int[LeadCurve.Leads.Count];

    public int[] OnTheBooks { get; } = new int[LeadCurve.Leads.Count];

    /// <summary>Of those on the books at the lead, the ones cancelled afterwards.</summary>
    public int[] CancelledLater { get; } = new int[LeadCurve.Leads.Count];

    public int Paid { get; private set; }

    public double Revenue { get; private set; }

    public void Add(int bookingLead, int? cancellationLead, double rate)
    {
        for (var point = 1; point < StillToCome.Length; point++)
        {
            var lead = LeadCurve.Leads[point];
            if (bookingLead < lead)
            {
                StillToCome[point] += cancellationLead is null ? 1 : 0;
            }
            else if (cancellationLead is null || cancellationLead < lead)
            {
                OnTheBooks[point]++;
                CancelledLater[point] += cancellationLead is null ? 0 : 1;
            }
        }

        // Complimentary rooms say nothing about prices.
        if (rate > 0 && cancellationLead is null)
        {
            Paid++;
            Revenue += rate;
        }
    }
}
