namespace Headroom.Optimization.EmergencyReservation;

/// <summary>Whole units of each of the two regular classes.</summary>
internal readonly record struct ByClass(int First, int Second)
{
    public int Total => First + Second;

    public int this[int index] => index == 0 ? First : Second;

    public static ByClass Of(Func<int, int> units) => new(units(0), units(1));

    public static ByClass Only(int index, int units) => index == 0 ? new(units, 0) : new(0, units);

    public static ByClass operator +(ByClass left, ByClass right) => new(left.First + right.First, left.Second + right.Second);

    public static ByClass operator -(ByClass left, ByClass right) => new(left.First - right.First, left.Second - right.Second);

    public ByClass AtMost(ByClass most) => new(Math.Min(First, most.First), Math.Min(Second, most.Second));

    public int[] ToArray() => [First, Second];
}
