namespace Headroom.Optimization.Forecasting;

/// <summary>One class on one night. A point is an index into <see cref="LeadCurve.Leads"/>, and point 0 is the night's end.</summary>
internal sealed class NightRecord
{
    // Until Close, each holds only the changes from one point to the next, which keeps adding a booking cheap.
    private readonly int[] stillToCome = new int[LeadCurve.Leads.Count + 1];
    private readonly int[] cancelledLater = new int[LeadCurve.Leads.Count + 1];
    private readonly int[] stillToArrive = new int[LeadCurve.Leads.Count + 1];
    private readonly int[] nightsStillToCome = new int[LeadCurve.Leads.Count + 1];
    private readonly int[] movedIn = new int[LeadCurve.Leads.Count + 1];

    /// <summary>At each point.</summary>
    public bool[] HadRoom { get; } = new bool[LeadCurve.Leads.Count];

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

    /// <summary>From the point to the next nearer one.</summary>
    public bool WasOnSale(int point) => HadRoom[point] && HadRoom[point - 1];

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
