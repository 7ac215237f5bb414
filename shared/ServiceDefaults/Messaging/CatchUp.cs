using System.Diagnostics;

namespace Headroom.ServiceDefaults.Messaging;

/// <summary>
/// A service hears of other services' writes a moment after their callers do. Waiting briefly lets a caller use what
/// it has just written, without knowing that there are messages in between.
/// </summary>
public static class CatchUp
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    /// <param name="isPaced">Readings pause between them by themselves.</param>
    /// <returns>The first reading that is ready, or the last one taken.</returns>
    public static async Task<T> ReadAsync<T>(
        Func<Task<T>> read,
        Func<T, bool> isReady,
        CancellationToken cancellation,
        bool isPaced = false
    )
    {
        var started = Stopwatch.GetTimestamp();
        for (var pause = 20; ; pause = Math.Min(pause * 2, 200))
        {
            var reading = await read();
            if (isReady(reading) || Stopwatch.GetElapsedTime(started) > Patience)
            {
                return reading;
            }

            await Task.Delay(isPaced ? 0 : pause, cancellation);
        }
    }
}
