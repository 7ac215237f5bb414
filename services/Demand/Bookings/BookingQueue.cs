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
    private const int MostInACommit = 200;

    /// <summary>A property is here for as long as somebody is writing for it.</summary>
    private readonly Dictionary<string, List<Waiting>> queues = [];

    public Task<Reply> RecordAsync(string propertyId, BookingReport report)
    {
        var waiting = new Waiting(report, Activity.Current?.Id);
        lock (queues)
        {
            if (queues.TryGetValue(propertyId, out var queue))
            {
                queue.Add(waiting);
            }
            else
            {
                queues[propertyId] = [waiting];
                _ = Task.Run(() => DrainAsync(propertyId));
            }
        }

        return waiting.Reply.Task;
    }

    private async Task DrainAsync(string propertyId)
    {
        while (TakeNext(propertyId) is [_, ..] batch)
        {
            await AnswerAsync(propertyId, batch);
        }
    }

    /// <summary>A second report of one booking waits for the next commit, so that each version has its own effect.</summary>
    private List<Waiting> TakeNext(string propertyId)
    {
        lock (queues)
        {
            var ids = new HashSet<string>();
            var batch = queues[propertyId].TakeWhile(each => ids.Add(each.Report.Id)).Take(MostInACommit).ToList();
            queues[propertyId].RemoveRange(0, batch.Count);
            if (batch.Count == 0)
            {
                queues.Remove(propertyId);
            }

            return batch;
        }
    }

    private async Task AnswerAsync(string propertyId, List<Waiting> batch)
    {
        try
        {
            foreach (var (waiting, reply) in batch.Zip(await CommitAsync(propertyId, batch)))
            {
                waiting.Reply.SetResult(reply);
            }
        }
        catch (Exception error) when (batch.Count == 1 || error.IsOutage())
        {
            batch.ForEach(waiting => waiting.Reply.SetException(error));
        }
        catch (Exception)
        {
            // One report must not fail those that happened to come with it.
            foreach (var waiting in batch)
            {
                await AnswerAsync(propertyId, [waiting]);
            }
        }
    }

    private async Task<List<Reply>> CommitAsync(string propertyId, List<Waiting> batch)
    {
        using var activity = Telemetry.Resume("record bookings", [.. batch.Select(each => each.TraceParent)]);
        await using var scope = scopes.CreateAsyncScope();
        var db = scope.ServiceProvider.GetRequiredService<DemandDb>();
        await using var transaction = await db.LockAsync(propertyId, CancellationToken.None);
        if (await db.FindAsync<Property>(propertyId) is not { } property)
        {
            return batch.ConvertAll<Reply>(_ => Problems.NotFound("property", propertyId));
        }

        var reports = batch.ConvertAll(each => (each.Report, Errors: each.Report.Booking.Validate(each.Report.Id, property.Setup)));
        var valid = reports.Where(each => each.Errors.Count == 0).Select(each => each.Report).ToList();
        var recorded =
            valid.Count == 0
                ? null
                : await scope.ServiceProvider.GetRequiredService<BookingRecorder>().RecordAsync(property, valid, CancellationToken.None);
        await db.CommitAsync(CancellationToken.None);
        return reports.ConvertAll<Reply>(each =>
            each.Errors.Count > 0
                ? Problems.Invalid(each.Errors)
                : TypedResults.Ok(BookingView.Of(recorded!.Bookings[each.Report.Id], property.Setup))
        );
    }

    private sealed record Waiting(BookingReport Report, string? TraceParent)
    {
        public TaskCompletionSource<Reply> Reply { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
