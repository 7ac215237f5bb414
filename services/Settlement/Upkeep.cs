namespace Headroom.Settlement;

internal sealed class Upkeep(SettlementDb db) : IUpkeep
{
    private static readonly Vital Differences = Vital.Count(
        "reconciliation.differences",
        "Differences that reconciliations have left standing"
    );

    public async Task<IEnumerable<Vital.Reading>> MeasureAsync(CancellationToken cancellation) =>
        [Differences.At(await db.Differences.CountAsync(cancellation))];

    /// <summary>The books are kept for good.</summary>
    public Task PruneAsync(CancellationToken cancellation) => Task.CompletedTask;
}
