namespace Headroom.Optimization.Forecasting;

/// <summary>A booking as forecasting sees it. Class 0 is the best, the rate is per night, and a no-show is cancelled on arrival.</summary>
/// <param name="Class">The class that was booked, which is the one that was in demand.</param>
public readonly record struct BookingRecord(
    DateOnly BookedOn,
    DateOnly Arrival,
    DateOnly Departure,
    int Class,
    double Rate,
    DateOnly? CancelledOn,
    UpgradeRecord? Upgrade = null
);

/// <summary>An upgrade that was sold. Without it, a class that upgrades filled would seem to have had room and no demand.</summary>
public readonly record struct UpgradeRecord(DateOnly SoldOn, int Class);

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

                records[booking.Class].Add(night, booking with { CancelledOn = cancelledOn });
                if (booking.Upgrade is { } upgrade && upgrade.SoldOn <= today)
                {
                    records[upgrade.Class].AddMove(night, upgrade.SoldOn, cancelledOn, +1);
                    records[booking.Class].AddMove(night, upgrade.SoldOn, cancelledOn, -1);
                }
            }
        }

        foreach (var record in nights.Values.SelectMany(records => records))
        {
            record.Close();
        }
    }

    /// <summary>Nothing was recorded before this day, so earlier silence is not a lack of demand.</summary>
    public DateOnly FirstBooking { get; } = DateOnly.MaxValue;

    /// <summary>Each night that had any booking, with one record for each class.</summary>
    public IReadOnlyDictionary<DateOnly, NightRecord[]> Nights => nights;
}

/// <summary>One class on one night. A point is an index into <see cref="LeadCurve.Leads"/>, and point 0 is the night's end.</summary>
internal sealed class NightRecord
{
    // Until Close, each holds only the changes from one point to the next, which keeps adding a booking cheap.
    private readonly int[] stillToCome = new int[LeadCurve.Leads.Count + 1];
    private readonly int[] cancelledLater = new int[LeadCurve.Leads.Count + 1];
    private readonly int[] stillToArrive = new int[LeadCurve.Leads.Count + 1];
    private readonly int[] nightsStillToCome = new int[LeadCurve.Leads.Count + 1];
    private readonly int[] movedIn = new int[LeadCurve.Leads.Count + 1];

    /// <summary>Bookings that were not cancelled.</summary>
    public int Stayed { get; private set; }

    public int Paid { get; private set; }

    public double Revenue { get; private set; }

    /// <summary>Bookings that came after the point, and were not cancelled.</summary>
    public int StillToCome(int point) => stillToCome[point];

    /// <summary>The whole length of those bookings' stays.</summary>
    public int NightsStillToCome(int point) => nightsStillToCome[point];

    /// <summary>Of the bookings held at the point, those cancelled afterwards.</summary>
    public int CancelledLater(int point) => cancelledLater[point];

    /// <summary>Bookings that were not cancelled and whose guests check in after the point.</summary>
    public int StillToArrive(int point) => stillToArrive[point];

    public int Held(int point) => Stayed - stillToCome[point] + cancelledLater[point];

    /// <summary>The units in use at the point, after upgrades into and out of the class.</summary>
    public int Occupied(int point) => Held(point) + movedIn[point];

    public void AddMove(DateOnly night, DateOnly soldOn, DateOnly? cancelledOn, int units)
    {
        var sold = LeadCurve.FirstPointBeyond(night.DayNumber - soldOn.DayNumber);
        movedIn[cancelledOn is { } day ? Math.Min(LeadCurve.FirstPointBeyond(night.DayNumber - day.DayNumber), sold) : 0] += units;
        movedIn[sold] -= units;
    }

    public void Add(DateOnly night, BookingRecord booking)
    {
        var booked = LeadCurve.FirstPointBeyond(night.DayNumber - booking.BookedOn.DayNumber);
        if (booking.CancelledOn is { } cancelledOn)
        {
            cancelledLater[Math.Min(LeadCurve.FirstPointBeyond(night.DayNumber - cancelledOn.DayNumber), booked)]++;
            cancelledLater[booked]--;
            return;
        }

        Stayed++;
        stillToCome[booked]++;
        nightsStillToCome[booked] += booking.Departure.DayNumber - booking.Arrival.DayNumber;
        stillToArrive[LeadCurve.FirstPointBeyond(night.DayNumber - booking.Arrival.DayNumber)]++;

        // Complimentary rooms say nothing about prices.
        if (booking.Rate > 0)
        {
            Paid++;
            Revenue += booking.Rate;
        }
    }

    public void Close()
    {
        for (var point = 1; point < stillToCome.Length; point++)
        {
            stillToCome[point] += stillToCome[point - 1];
            cancelledLater[point] += cancelledLater[point - 1];
            stillToArrive[point] += stillToArrive[point - 1];
            nightsStillToCome[point] += nightsStillToCome[point - 1];
            movedIn[point] += movedIn[point - 1];
        }
    }
}
