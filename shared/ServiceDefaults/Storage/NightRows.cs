using Headroom.Messages;
using Headroom.ServiceDefaults.Messaging;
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
    public static async Task<TRow[]> TrackAsync<TRow>(
        this DbSet<TRow> rows,
        string propertyId,
        IEnumerable<OfASlot> nights,
        CancellationToken cancellation
    )
        where TRow : NightRow, new()
    {
        var slots = nights.Select(night => night.Slot()).ToArray();
        var known = await rows.Covering(propertyId, slots).ToDictionaryAsync(night => night.Slot, cancellation);
        return Array.ConvertAll(slots, slot => known.GetValueOrDefault(slot)
            ?? rows.Add(
                new TRow
                {
                    PropertyId = propertyId,
                    Date = slot.Date,
                    Flight = slot.Flight,
                }
            ).Entity);
    }

    /// <summary>Pairs each night that some messages tell of with its latest news, and with a tracked row.</summary>
    public static async Task<IEnumerable<(TRow Row, TNews News, long Version, string? TraceParent)>> LatestAsync<TRow, TMessage, TNews>(
        this DbSet<TRow> rows,
        string propertyId,
        IEnumerable<Traced<TMessage>> messages,
        Func<TMessage, (long Version, IReadOnlyList<TNews> Nights)> read,
        CancellationToken cancellation
    )
        where TRow : NightRow, new()
        where TNews : OfASlot
    {
        var latest = messages
            .SelectMany(each => read(each.Message).Nights, (each, news) => (News: news, read(each.Message).Version, each.TraceParent))
            .OrderByDescending(each => each.Version)
            .DistinctBy(each => each.News.Slot())
            .ToList();
        var found = await rows.TrackAsync(propertyId, latest.Select(each => each.News), cancellation);
        return found.Zip(latest, (row, each) => (row, each.News, each.Version, each.TraceParent));
    }
}
