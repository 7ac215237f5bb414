namespace Headroom.ServiceDefaults.Work;

public static class LongWork
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(1);

    /// <summary>Computes on a thread of its own, and saves its progress meanwhile.</summary>
    /// <param name="saveProgress">Called each second. It gives false once the work is no longer wanted.</param>
    /// <returns>The work, which has ended: done, failed or cancelled.</returns>
    public static async Task<Task<T>> RunAsync<T>(
        Func<Action<double>, CancellationToken, T> work,
        Func<double, Task<bool>> saveProgress,
        CancellationToken stopping
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var progress = 0.0;
        var working = OwnThreads.RunAsync(() => work(share => progress = share, stop.Token), stop.Token);
        try
        {
            while (await Task.WhenAny(working, Task.Delay(ProgressInterval, stopping)) != working && await saveProgress(progress))
            {
                stopping.ThrowIfCancellationRequested();
            }
        }
        finally
        {
            await stop.CancelAsync();
            await Task.WhenAny(working);
        }

        stopping.ThrowIfCancellationRequested();
        return working;
    }
}
