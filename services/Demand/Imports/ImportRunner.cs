using Headroom.Demand.Bookings;
using Headroom.Histories;

namespace Headroom.Demand.Imports;

/// <summary>Runs imports oldest first, in batches, so that live bookings and purchases get the property's lock in between.</summary>
internal sealed class ImportRunner(DemandDb db, BookingRecorder recorder, IServiceScopeFactory scopes) : IWorker
{
    private const int BatchSize = 2_000;

    public Task<bool> WorkAsync(CancellationToken cancellation)
    {
        var dayAgo = DateTimeOffset.UtcNow.AddDays(-1);
        var due = db
            .Imports.AsNoTracking()
            .Where(each => each.State == JobState.Running || (each.State == JobState.Held && each.UploadedAt < dayAgo))
            .OrderBy(each => each.Id);
        return scopes.RunNextAsync<DemandDb, Import>(due, import => RunAsync(import, cancellation), cancellation);
    }

    private async Task RunAsync(Import import, CancellationToken cancellation)
    {
        using var activity = Telemetry.Activities.StartActivity("import");
        var failure =
            import.State == JobState.Held
                ? "The file was not applied within a day, and is deleted."
                : await ReadAsync(import, cancellation);
        await using var transaction = await db.LockAsync(import.PropertyId, cancellation);
        db.Attach(import);
        (import.State, import.Failure, import.Preview) = (failure is null ? JobState.Done : JobState.Failed, failure, null);
        (await db.Properties.SingleAsync(each => each.Id == import.PropertyId, cancellation)).Forecast.Expire();
        await db.ImportChunks.Where(chunk => chunk.ImportId == import.Id).ExecuteDeleteAsync(cancellation);
        await db.CommitAsync(cancellation);
    }

    /// <summary>The rooms of one row stay in one batch.</summary>
    private static IEnumerable<List<HistoryRow>> Batches(IEnumerable<HistoryRow> rows)
    {
        var batch = new List<HistoryRow>();
        foreach (var row in rows)
        {
            if (batch.Count >= BatchSize && row.Row != batch[^1].Row)
            {
                yield return batch;
                batch = [];
            }

            batch.Add(row);
        }

        if (batch.Count > 0)
        {
            yield return batch;
        }
    }

    /// <returns>Why the import stopped early, if it did.</returns>
    private async Task<string?> ReadAsync(Import import, CancellationToken cancellation)
    {
        await using var file = await db.FetchAsync(import.Id, cancellation);
        var setup = await db.Properties.Where(each => each.Id == import.PropertyId).Select(each => each.Setup).SingleAsync(cancellation);
        try
        {
            foreach (
                var batch in Batches(
                    HistoryReader.Open(file, setup, import.Preview!.Layout).Rows().SkipWhile(row => row.Row <= import.LastRow)
                )
            )
            {
                await RecordAsync(import, batch, cancellation);
            }

            return null;
        }
        catch (UnreadableHistoryException error)
        {
            return error.Message;
        }
    }

    private async Task RecordAsync(Import import, List<HistoryRow> batch, CancellationToken cancellation)
    {
        await using var transaction = await db.LockAsync(import.PropertyId, cancellation);
        var property = await db.Properties.SingleAsync(each => each.Id == import.PropertyId, cancellation);
        var rows = batch.ConvertAll(row =>
            row is BookingRow read && property.Setup.RankOf(read.Booking.Class) < 0
                ? new RejectedRow(row.Row, read.Id, "class", "was removed from the property during the import.")
                : row
        );
        var recorded = import.DryRun
            ? new Recorded(0, 0, 0)
            : await recorder.RecordReservationsAsync(
                property,
                [.. rows.OfType<BookingRow>().Select(row => new BookingReport(row.Id, row.Booking))],
                cancellation
            );

        // Half a history would give a wrong forecast, so the next one waits for the end of the file.
        property.Forecast.Changes -= recorded.Created + recorded.Changed;

        db.Attach(import);
        (import.LastRow, import.Rows) = (rows[^1].Row, import.Rows + rows.DistinctBy(row => row.Row).Count());
        import.Progress = (double)import.Rows / import.Preview!.Survey.Rows;
        import.Created += recorded.Created;
        import.Changed += recorded.Changed;
        import.Unchanged += recorded.Unchanged;
        import.Outdated += recorded.Outdated;
        import.Rejected += rows.Count(row => row is RejectedRow);
        import.Errors = [.. import.Errors.Concat(rows.OfType<RejectedRow>()).Take(Import.MaxListedRows)];
        await db.CommitAsync(cancellation);
        db.ChangeTracker.Clear();
    }
}
