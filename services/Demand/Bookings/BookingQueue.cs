using System.Diagnostics;
using Headroom.Demand.Properties;
using Reply = Microsoft.AspNetCore.Http.HttpResults.Results<
    Microsoft.AspNetCore.Http.HttpResults.Ok<Headroom.Demand.Bookings.BookingView>,
    Microsoft.AspNetCore.Http.HttpResults.ProblemHttpResult
>;

namespace Headroom.Demand.Bookings;

/// <summary>
/// A property's writes take turns anyway, so the single reports that arrive during one commit all go into the next. Each
/// caller is answered only once theirs is committed.
/// </summary>
internal sealed class BookingQueue(IServiceScopeFactory scopes)
{
    /// <summary>A second report of one booking waits for the next commit, so that each version has its own effect.</summary>
    private readonly Batcher<Traced<BookingReport>, Reply> commits = new(
        (propertyId, batch) => CommitAsync(scopes, propertyId, batch),
        identity: each => each.Message.Id
    );

    public Task<Reply> RecordAsync(string propertyId, BookingReport report) =>
        commits.AskAsync(propertyId, new(report, Activity.Current?.Id));

    private static async Task<IEnumerable<Reply>> CommitAsync(
        IServiceScopeFactory scopes,
        string propertyId,
        List<Traced<BookingReport>> batch
    )
    {
        using var activity = Telemetry.Resume("record bookings", [.. batch.Select(each => each.TraceParent)]);
        await using var scope = scopes.CreateAsyncScope();
        var (db, recorder) = (
            scope.ServiceProvider.GetRequiredService<DemandDb>(),
            scope.ServiceProvider.GetRequiredService<BookingRecorder>()
        );
        await using var transaction = await db.LockAsync(propertyId, CancellationToken.None);
        if (await db.FindAsync<Property>(propertyId) is not { } property)
        {
            return batch.ConvertAll<Reply>(_ => Problems.NotFound("property", propertyId));
        }

        var reports = batch.ConvertAll(each =>
            (Report: each.Message, Errors: each.Message.Booking.Validate(each.Message.Id, property.Setup))
        );
        var valid = reports.Where(each => each.Errors.Count == 0).Select(each => each.Report).ToList();
        var recorded = valid.Count == 0 ? null : await recorder.RecordAsync(property, valid, CancellationToken.None);
        await db.CommitAsync(CancellationToken.None);
        return reports.ConvertAll<Reply>(each =>
            each.Errors.Count > 0
                ? Problems.Invalid(each.Errors)
                : TypedResults.Ok(BookingView.Of(recorded!.Bookings[each.Report.Id], property.Setup))
        );
    }
}
