using Microsoft.EntityFrameworkCore;

namespace Headroom.ServiceDefaults.Operations;

public static class Pruning
{
    /// <summary>In batches, so that no backlog makes one long transaction.</summary>
    public static async Task PruneAsync<TRow>(this IQueryable<TRow> rows, CancellationToken cancellation)
    {
        const int BatchSize = 5_000;
        while (await rows.Take(BatchSize).ExecuteDeleteAsync(cancellation) == BatchSize) { }
    }
}
