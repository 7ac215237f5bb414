namespace Headroom.Domain;

/// <summary>
/// Local dates, so a change of clocks never adds or loses a night. The departure date is not a night; a day use has none.
/// </summary>
public readonly record struct Stay
{
    public Stay(DateOnly arrival, DateOnly departure)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(departure, arrival);
        (Arrival, Departure) = (arrival, departure);
    }

    public DateOnly Arrival { get; }

    public DateOnly Departure { get; }

    public int Length => Departure.DayNumber - Arrival.DayNumber;

    public IEnumerable<DateOnly> Nights => Enumerable.Range(0, Length).Select(Arrival.AddDays);

    public bool Includes(DateOnly night) => night >= Arrival && night < Departure;
}
