namespace Headroom.Optimization.ClassAllocation;

internal static class Bisection
{
    /// <summary>The last number up to <paramref name="most"/> that passes a test which holds up to some point and then fails.</summary>
    /// <param name="least">Taken to pass, and never tested.</param>
    public static int Last(int least, int most, Func<int, bool> holds)
    {
        while (least < most)
        {
            var middle = most - (most - least) / 2;
            (least, most) = holds(middle) ? (middle, most) : (least, middle - 1);
        }

        return least;
    }
}
