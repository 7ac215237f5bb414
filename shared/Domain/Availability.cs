using Headroom.Messages;

namespace Headroom.Domain;

public static class Availability
{
    /// <summary>Whether one booking can move up on this night without leaving anybody short of a unit.</summary>
    /// <remarks>Under nested selling an empty suite may already be owed to the overflow of an oversold class in between.</remarks>
    public static bool AllowsUpgrade(this NightStock night, Selling selling, string fromClass, string toClass)
    {
        var (freeSoFar, passing) = (0, false);
        foreach (var stock in night.Classes)
        {
            if (stock.Code == fromClass)
            {
                return passing;
            }

            freeSoFar += stock.Available;
            passing |= stock.Code == toClass;
            if ((stock.Code == toClass && stock.Available < 1) || (passing && selling == Selling.Nested && freeSoFar < 1))
            {
                return false;
            }
        }

        return false;
    }

    /// <summary>Whether the night still takes a unit for a booking in this status. A finished stay did take one.</summary>
    public static bool TakesStock(this BookingStatus status) => status is not (BookingStatus.Cancelled or BookingStatus.NoShow);

    /// <summary>Whether the stay is still ahead or under way.</summary>
    public static bool IsOpen(this BookingStatus status) => status is BookingStatus.Confirmed or BookingStatus.CheckedIn;
}
