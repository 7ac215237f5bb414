using Headroom.Messages;
using Microsoft.EntityFrameworkCore;

namespace Headroom.ServiceDefaults.Storage;

/// <summary>A service's own row for one night or flight of one property.</summary>
public abstract class NightRow
{
    public string PropertyId { get; init; } = "";

    public DateOnly Date { get; init; }

    /// <summary>Empty for a hotel.</summary>
    public string Flight { get; init; } = "";

    public Slot Slot => new(Date, Flight);
}

public static class NightRows
{
    /// <summary>It may find more than was asked for: the same flights on each other's dates.</summary>
    public static IQueryable<TRow> Covering<TRow>(this IQueryable<TRow> rows, string propertyId, IEnumerable<Slot> slots)
        where TRow : NightRow
    {
        var wanted = slots.ToHashSet();
        var (dates, flights) = (
            wanted.Select(slot => slot.Date).Distinct().ToList(),
            wanted.Select(slot => slot.Flight).Distinct().ToList()
        );
        return rows.Where(night => night.PropertyId == propertyId && dates.Contains(night.Date) && flights.Contains(night.Flight));
    }

    /// <returns>A tracked row for each, in the same order. Those that did not exist are added.</returns>
    public static async Task<TRow[]> NightsAsync<TRow>(
        this ServiceDb db,
        string propertyId,
        IEnumerable<OfASlot> nights,
        CancellationToken cancellation
    )
        where TRow : NightRow, new()
    {
        var slots = nights.Select(night => night.Slot()).ToArray();
        var known = await db.Set<TRow>().Covering(propertyId, slots).ToDictionaryAsync(night => night.Slot, cancellation);
        return Array.ConvertAll(slots, slot => known.GetValueOrDefault(slot)
            ?? db.Add(
                new TRow
                {
                    PropertyId = propertyId,
                    Date = slot.Date,
                    Flight = slot.Flight,
                }
            ).Entity);
    }
}
