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

    public BookingHistory(IEnumerable<BookingRecord> bookings, IReadOnlyList<ClassFacts> classes, bool nested, DateOnly today)
    {
        foreach (var booking in bookings.Where(booking => booking.BookedOn <= today))
        {
            ModelInputException.UnlessBetween(booking.Class, 0, classes.Count - 1, "bookings.class");
            ModelInputException.UnlessBetween(booking.Upgrade?.Class ?? 0, 0, classes.Count - 1, "bookings.upgrade.class");
            var cancelledOn = booking.CancelledOn <= today ? booking.CancelledOn : null;
            FirstBooking = booking.BookedOn < FirstBooking ? booking.BookedOn : FirstBooking;
            for (var night = booking.Arrival; night < booking.Departure; night = night.AddDays(1))
            {
                if (!nights.TryGetValue(night, out var records))
                {
                    nights[night] = records = [.. classes.Select(_ => new NightRecord())];
                }

                records[booking.Class].Add(night, booking with { CancelledOn = cancelledOn });
                if (booking.Upgrade is { } upgrade && upgrade.SoldOn <= today)
                {
                    records[upgrade.Class].AddMove(night, upgrade.SoldOn, cancelledOn, +1);
                    records[booking.Class].AddMove(night, upgrade.SoldOn, cancelledOn, -1);
                }
            }
        }

        foreach (var records in nights.Values)
        {
            Array.ForEach(records, record => record.Close());
            FindRoom(records, classes, nested);
        }
    }

    /// <summary>Nothing was recorded before this day, so earlier silence is not a lack of demand.</summary>
    public DateOnly FirstBooking { get; } = DateOnly.MaxValue;

    /// <summary>Each night that had any booking, with one record for each class.</summary>
    public IReadOnlyDictionary<DateOnly, NightRecord[]> Nights => nights;

    /// <summary>Under nested selling a booking may take a better unit, but none that a lower class is owed.</summary>
    private static void FindRoom(NightRecord[] records, IReadOnlyList<ClassFacts> classes, bool nested)
    {
        var free = new int[records.Length];
        for (var point = 0; point < LeadCurve.Leads.Count; point++)
        {
            for (var rank = 0; rank < records.Length; rank++)
            {
                free[rank] = classes[rank].Capacity - records[rank].Occupied(point) + (nested && rank > 0 ? free[rank - 1] : 0);
            }

            for (var rank = records.Length - 1; rank >= 0 && !(nested && free[rank] < 1); rank--)
            {
                records[rank].HadRoom[point] = free[rank] > 0;
            }
        }
    }
}
