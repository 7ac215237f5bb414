using System.Diagnostics;

namespace Headroom.Platform.Tests.Support;

internal static class Eventually
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);

    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(50);

    /// <summary>Repeats a check until it passes. Past the deadline, its own failure is the test's.</summary>
    public static async Task<T> PassesAsync<T>(Func<Task<T>> check)
    {
        var started = Stopwatch.GetTimestamp();
        while (true)
        {
            try
            {
                return await check();
            }
            catch (Exception) when (Stopwatch.GetElapsedTime(started) < Patience)
            {
                // Asking too often would take the processor from what is awaited.
                await Task.Delay(ShortestPause + (Stopwatch.GetElapsedTime(started) / 40));
            }
        }
    }

    public static Task PassesAsync(Func<Task> check) =>
        PassesAsync(async () =>
        {
            await check();
            return true;
        });
}
