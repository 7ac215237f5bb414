using Headroom.Demand.Bookings;
using Headroom.Histories;

namespace Headroom.Demand.Imports;

/// <summary>Runs imports oldest first, in batches, so that live bookings and purchases get the property's lock in between.</summary>
internal sealed class ImportRunner(DemandDb db, BookingRecorder recorder, IServiceScopeFactory scopes) : IWorker
{
    private const int BatchSize = 2_000;

    public async Task<bool> WorkAsync(CancellationToken cancellation)
    {
        var running = db.Imports.AsNoTracking().Where(each => each.State == JobState.Running).OrderBy(each => each.Id);
        if (!await running.AnyAsync(cancellation))
        {
            return false;
        }

        // The turn is held on a connection of its own, because the batches commit while it lasts.
        await using var scope = scopes.CreateAsyncScope();
        await using var turn = await scope.ServiceProvider.GetRequiredService<DemandDb>().TryLockAsync("all imports", cancellation);
        if (turn is null || await running.FirstOrDefaultAsync(cancellation) is not { } import)
        {
            return false;
        }

        using var activity = Telemetry.Activities.StartActivity("import");
        var failure = await ReadAsync(import, cancellation);
        await using var transaction = await db.LockAsync(import.PropertyId, cancellation);
        db.Attach(import);
        (import.State, import.Failure) = (failure is null ? JobState.Done : JobState.Failed, failure);
        (await db.Properties.SingleAsync(each => each.Id == import.PropertyId, cancellation)).Forecast.Expire();
        await db.ImportChunks.Where(chunk => chunk.ImportId == import.Id).ExecuteDeleteAsync(cancellation);
        await db.CommitAsync(cancellation);
        return true;
    }

    /// <returns>Why the import stopped early, if it did.</returns>
    private async Task<string?> ReadAsync(Import import, CancellationToken cancellation)
    {
        await using var file = ImportChunk.NewScratchFile();
        var chunks = db
            .ImportChunks.Where(chunk => chunk.ImportId == import.Id)
            .OrderBy(chunk => chunk.Number)
            .Select(chunk => chunk.Bytes);
        await foreach (var bytes in chunks.AsAsyncEnumerable().WithCancellation(cancellation))
        {
            await file.WriteAsync(bytes, cancellation);
        }

        var setup = await db.Properties.Where(each => each.Id == import.PropertyId).Select(each => each.Setup).SingleAsync(cancellation);
        try
        {
            foreach (var batch in HistoryReader.Read(file, setup).Skip(import.Rows).Chunk(BatchSize))
            {
                await RecordAsync(import, batch, (double)file.Position / file.Length, cancellation);
            }

            return null;
        }
        catch (UnreadableHistoryException error)
        {
            return $"{error.Message} Mend the file and import it again; the {import.Rows} rows read so far will not be doubled.";
        }
    }

    private async Task RecordAsync(Import import, HistoryRow[] batch, double progress, CancellationToken cancellation)
    {
        await using var transaction = await db.LockAsync(import.PropertyId, cancellation);
        var property = await db.Properties.SingleAsync(each => each.Id == import.PropertyId, cancellation);
        var rows = Array.ConvertAll(batch, row =>
            row is BookingRow read && property.Setup.RankOf(read.Booking.Class) < 0
                ? new RejectedRow(row.Row, read.Id, "class", "was removed from the property during the import.")
                : row
        );
        var recorded = import.DryRun
            ? new Recorded(0, 0, 0)
            : await recorder.RecordAsync(property, [.. rows.OfType<BookingRow>().Select(row => (row.Id, row.Booking))], cancellation);

        // Half a history would give a wrong forecast, so the next one waits for the end of the file.
        property.Forecast.ChangesLeft += recorded.Created + recorded.Changed;

        db.Attach(import);
        import.Progress = progress;
        import.Rows += rows.Length;
        import.Created += recorded.Created;
        import.Changed += recorded.Changed;
        import.Unchanged += recorded.Unchanged;
        import.Rejected += rows.Count(row => row is RejectedRow);
        import.Errors = [.. import.Errors.Concat(rows.OfType<RejectedRow>()).Take(Import.MaxListedRows)];
        await db.CommitAsync(cancellation);
        db.ChangeTracker.Clear();
    }
}
