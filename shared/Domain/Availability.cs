using Headroom.Messages;

namespace Headroom.Domain;

public static class Availability
{
    /// <summary>Whether one booking can move up on this night without leaving anybody short of a unit.</summary>
    /// <remarks>Under nested selling an empty suite may already be owed to the overflow of an oversold class in between.</remarks>
    /// <param name="available">For each class, best first.</param>
    public static bool AllowsUpgrade(ReadOnlySpan<int> available, Selling selling, int fromRank, int toRank) =>
        toRank >= 0 && toRank < fromRank && available[toRank] > 0 && (selling == Selling.Strict || HasSpare(available[..fromRank], toRank));

    /// <inheritdoc cref="AllowsUpgrade(ReadOnlySpan{int}, Selling, int, int)"/>
    public static bool AllowsUpgrade(this NightStock night, Selling selling, string fromClass, string toClass)
    {
        var codes = night.Classes.Select(stock => stock.Code).ToList();
        return AllowsUpgrade(
            [.. night.Classes.Select(stock => stock.Available)],
            selling,
            codes.IndexOf(fromClass),
            codes.IndexOf(toClass)
        );
    }

    /// <summary>Whether a new booking fits. Live, the back office decides that; a backtest has to.</summary>
    public static bool AllowsBooking(ReadOnlySpan<int> available, Selling selling, int rank) =>
        selling == Selling.Strict ? available[rank] > 0 : HasSpare(available, rank);

    /// <summary>Whether the night still takes a unit for a booking in this status. A finished stay did take one.</summary>
    public static bool TakesStock(this BookingStatus status) => status is not (BookingStatus.Cancelled or BookingStatus.NoShow);

    /// <summary>Whether the stay is still ahead or under way.</summary>
    public static bool IsOpen(this BookingStatus status) => status is BookingStatus.Confirmed or BookingStatus.CheckedIn;

    /// <summary>Whether this class and each one below it, counted together with all better ones, has a unit to spare.</summary>
    private static bool HasSpare(ReadOnlySpan<int> available, int rank)
    {
        var freeSoFar = 0;
        for (var each = 0; each < available.Length; each++)
        {
            freeSoFar += available[each];
            if (each >= rank && freeSoFar < 1)
            {
                return false;
            }
        }

        return true;
    }
}
