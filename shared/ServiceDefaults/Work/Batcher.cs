using Headroom.ServiceDefaults.Storage;

namespace Headroom.ServiceDefaults.Work;

/// <summary>
/// Lets callers share a trip to the database. Those who come while a batch for their key is under way all go into the next, so a
/// lone caller never waits for company.
/// </summary>
/// <param name="run">Gives an answer for each item, in their order. No caller can cancel it, since it serves the others too.</param>
/// <param name="identity">Items for which this is the same never share a batch, and keep their order.</param>
public sealed class Batcher<TItem, TAnswer>(Func<string, List<TItem>, Task<IEnumerable<TAnswer>>> run, Func<TItem, string>? identity = null)
{
    private const int MostInABatch = 256;

    /// <summary>A key is here for as long as its batches are being run.</summary>
    private readonly Dictionary<string, List<Waiting>> queues = [];

    /// <summary>Between one key's batches, for callers who will ask again at once.</summary>
    public TimeSpan Rest { get; init; }

    public Task<TAnswer> AskAsync(string key, TItem item)
    {
        var waiting = new Waiting(item);
        lock (queues)
        {
            if (queues.TryGetValue(key, out var queue))
            {
                queue.Add(waiting);
            }
            else
            {
                queues[key] = [waiting];
                _ = Task.Run(() => DrainAsync(key));
            }
        }

        return waiting.Answer.Task;
    }

    private async Task DrainAsync(string key)
    {
        while (TakeNext(key) is [_, ..] batch)
        {
            await AnswerAsync(key, batch);
            await Task.Delay(Rest);
        }
    }

    private List<Waiting> TakeNext(string key)
    {
        lock (queues)
        {
            var taken = new HashSet<string>();
            var batch = queues[key].TakeWhile(each => identity is null || taken.Add(identity(each.Item))).Take(MostInABatch).ToList();
            queues[key].RemoveRange(0, batch.Count);
            if (batch.Count == 0)
            {
                queues.Remove(key);
            }

            return batch;
        }
    }

    private async Task AnswerAsync(string key, List<Waiting> batch)
    {
        try
        {
            foreach (var (waiting, answer) in batch.Zip((await run(key, batch.ConvertAll(each => each.Item))).ToList()))
            {
                waiting.Answer.SetResult(answer);
            }
        }
        catch (Exception error) when (batch.Count == 1 || error.IsOutage())
        {
            batch.ForEach(waiting => waiting.Answer.SetException(error));
        }
        catch (Exception)
        {
            // One item must not fail those that happened to come with it.
            foreach (var waiting in batch)
            {
                await AnswerAsync(key, [waiting]);
            }
        }
    }

    private sealed record Waiting(TItem Item)
    {
        public TaskCompletionSource<TAnswer> Answer { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
