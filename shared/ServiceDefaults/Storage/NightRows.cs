using Microsoft.EntityFrameworkCore;

namespace Headroom.ServiceDefaults.Storage;

/// <summary>A service's own row for one night of one property.</summary>
public interface INightRow
{
    string PropertyId { get; }

    DateOnly Date { get; }
}

public static class NightRows
{
    /// <returns>A tracked row for each date, in the same order. Those that did not exist are added.</returns>
    public static async Task<TRow[]> NightsAsync<TRow>(
        this ServiceDb db,
        string propertyId,
        DateOnly[] dates,
        Func<DateOnly, TRow> create,
        CancellationToken cancellation
    )
        where TRow : class, INightRow
    {
        var known = await db.Set<TRow>()
            .Where(night => night.PropertyId == propertyId && dates.Contains(night.Date))
            .ToDictionaryAsync(night => night.Date, cancellation);
        return Array.ConvertAll(dates, date => known.GetValueOrDefault(date) ?? db.Add(create(date)).Entity);
    }
}
