using Headroom.Messages;

namespace Headroom.Domain.Allocation;

/// <param name="Class">The one that it holds now.</param>
/// <param name="HasPaid">For an upgrade into that class.</param>
public sealed record Arriving(string BookingId, string Class, Trip Trip, bool HasPaid, string? LoyaltyTier, DateOnly BookedOn);

/// <param name="Relieves">The oversold nights or flights that it helps.</param>
public sealed record FreeMove(Arriving Booking, string ToClass, IReadOnlyList<Slot> Relieves);

/// <summary>Clears oversold classes with whole-stay moves. Nobody is ever moved down, so a room that was paid for stays with its buyer.</summary>
public static class FreeUpgradePlanner
{
    /// <param name="nights">Every night of every booking.</param>
    /// <param name="until">Later nights are left alone, since cancellations may yet clear them.</param>
    public static List<FreeMove> Plan(
        PropertySetup property,
        IEnumerable<NightStock> nights,
        IEnumerable<Arriving> arriving,
        DateOnly until
    )
    {
        var (rules, moves) = (property.FreeUpgrades, new List<FreeMove>());
        var free = nights.ToDictionary(night => night.Slot(), night => night.Classes.Select(each => each.Available).ToArray());

        // A better class's overflow has fewer places to go, so it chooses first.
        foreach (
            var waiting in arriving.GroupBy(each => property.RankOf(each.Class)).OrderBy(each => each.Key).Select(each => each.ToList())
        )
        {
            while (Next(waiting) is { } move)
            {
                var (booking, units) = (move.Booking, move.Booking.Trip.Units);
                foreach (var slot in booking.Trip.Slots)
                {
                    free[slot][property.RankOf(booking.Class)] += units;
                    free[slot][property.RankOf(move.ToClass)] -= units;
                }

                waiting.Remove(booking);
                moves.Add(move);
            }
        }

        return moves;

        // Among equals, the stay that clears the most and takes the fewest better units elsewhere.
        FreeMove? Next(List<Arriving> waiting) =>
            (
                from booking in waiting
                let rank = property.RankOf(booking.Class)
                let relieves = booking.Trip.Slots.Where(slot => slot.Date <= until && free[slot][rank] < 0).ToList()
                where relieves.Count > 0
                from target in rules
                    .Above(rank)
                    .Where(target => booking.Trip.Slots.All(slot => free[slot][target] >= booking.Trip.Units))
                    .Take(1)
                let cleared = relieves.Sum(slot => Math.Min(booking.Trip.Units, -free[slot][rank]))
                orderby booking.HasPaid descending, rules.RankOf(booking.LoyaltyTier), (booking.Trip.Length * booking.Trip.Units)
                    - cleared, cleared descending, booking.BookedOn, booking.BookingId
                select new FreeMove(booking, property.Classes[target].Code, relieves)
            ).FirstOrDefault();
    }
}
