using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Headroom.ServiceDefaults.Work;

/// <summary>
/// Computes off the thread pool, which on a small machine has too few threads to lend any, and behind requests and the database
/// in the queue for a core.
/// </summary>
public static class OwnThreads
{
    private const int Niceness = 10;

    /// <remarks>
    /// A second thread waits for the work and ends the task. Otherwise the caller would go on at the low priority, and any thread
    /// that the pool added just then would keep it.
    /// </remarks>
    public static Task<T> RunAsync<T>(Func<T> work, CancellationToken cancellation = default)
    {
        return Start(() => Start(GiveWayAndWork).GetAwaiter().GetResult());

        Task<T> Start(Func<T> body) => Task.Factory.StartNew(body, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        T GiveWayAndWork()
        {
            GiveWay();
            return work();
        }
    }

    /// <summary>Works through the items in order, on every core, and begins none but the first once the time is up.</summary>
    /// <returns>The results of the first so many items.</returns>
    public static async Task<TResult[]> MapAsync<TItem, TResult>(IReadOnlyList<TItem> items, Func<TItem, TResult> work, TimeSpan time)
    {
        var (results, started, begun) = (new TResult[items.Count], Stopwatch.GetTimestamp(), 0);
        var done = await Task.WhenAll(Enumerable.Range(0, Math.Min(Environment.ProcessorCount, items.Count)).Select(_ => RunAsync(WorkOn)));
        return results[..done.Sum()];

        int WorkOn()
        {
            var count = 0;
            while (
                (begun == 0 || Stopwatch.GetElapsedTime(started) < time)
                && Interlocked.Increment(ref begun) - 1 is var index
                && index < items.Count
            )
            {
                (results[index], count) = (work(items[index]), count + 1);
            }

            return count;
        }
    }

    /// <summary>Linux ignores a thread's priority in .NET, but keeps a niceness for each thread. If it refuses, only speed is lost.</summary>
    private static void GiveWay()
    {
        if (OperatingSystem.IsLinux())
        {
            _ = Nice(Niceness);
        }
        else
        {
            Thread.CurrentThread.Priority = ThreadPriority.BelowNormal;
        }
    }

    [DllImport("libc", EntryPoint = "nice")]
    private static extern int Nice(int increment);
}
