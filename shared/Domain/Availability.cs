using Headroom.Messages;

namespace Headroom.Domain;

public static class Availability
{
    /// <summary>Whether one booking can move up on this night without leaving anybody short of a unit.</summary>
    /// <remarks>Under nested selling an empty suite may already be owed to the overflow of an oversold class in between.</remarks>
    /// <param name="available">For each class, best first.</param>
    public static bool AllowsUpgrade(ReadOnlySpan<int> available, Selling selling, int fromRank, int toRank, int units = 1) =>
        toRank >= 0
        && toRank < fromRank
        && available[toRank] >= units
        && (selling == Selling.Strict || HasSpare(available[..fromRank], toRank, units));

    /// <inheritdoc cref="AllowsUpgrade(ReadOnlySpan{int}, Selling, int, int, int)"/>
    public static bool AllowsUpgrade(this NightStock night, Selling selling, string fromClass, string toClass, int units = 1)
    {
        var codes = night.Classes.Select(stock => stock.Code).ToList();
        return AllowsUpgrade(
            [.. night.Classes.Select(stock => stock.Available)],
            selling,
            codes.IndexOf(fromClass),
            codes.IndexOf(toClass),
            units
        );
    }

    /// <summary>How far before today, as a negative number, a date can be and still be for sale: a flight may be delayed, or far to the west.</summary>
    public static int DaysBack(this PropertyKind kind) => kind == PropertyKind.Airline ? -1 - PropertySetup.MaxDelayDays : 0;

    /// <summary>When upgrades of a journey end. It is null for a stay, and long past if a flight is cancelled or not scheduled.</summary>
    public static DateTimeOffset? ClosesAt(this IEnumerable<NightStock> nights, int cutOffMinutes) =>
        nights
            .Where(night => night.Flight is not null)
            .Min(flight =>
                flight.Schedule is { Cancelled: false } schedule
                    ? schedule.DepartsAt.AddMinutes(-cutOffMinutes).ToUniversalTime()
                    : (DateTimeOffset?)DateTimeOffset.UnixEpoch
            );

    /// <summary>Whether a new booking fits. Live, the back office decides that; a backtest has to.</summary>
    public static bool AllowsBooking(ReadOnlySpan<int> available, Selling selling, int rank) =>
        selling == Selling.Strict ? available[rank] > 0 : HasSpare(available, rank, 1);

    /// <summary>Whether the night still takes a unit for a booking in this status. A finished stay did take one.</summary>
    public static bool TakesStock(this BookingStatus status) => status is not (BookingStatus.Cancelled or BookingStatus.NoShow);

    /// <summary>Whether the stay is still ahead or under way.</summary>
    public static bool IsOpen(this BookingStatus status) => status is BookingStatus.Confirmed or BookingStatus.CheckedIn;

    /// <summary>Whether this class and each one below it, counted together with all better ones, has these units to spare.</summary>
    private static bool HasSpare(ReadOnlySpan<int> available, int rank, int units)
    {
        var freeSoFar = 0;
        for (var each = 0; each < available.Length; each++)
        {
            freeSoFar += available[each];
            if (each >= rank && freeSoFar < units)
            {
                return false;
            }
        }

        return true;
    }
}
