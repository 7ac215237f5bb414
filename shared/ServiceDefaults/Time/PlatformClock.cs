using Headroom.ServiceDefaults.Storage;
using Microsoft.EntityFrameworkCore;

namespace Headroom.ServiceDefaults.Time;

/// <summary>
/// The time that business rules go by: real time, unless a sandbox has set it. It is deliberately not the host's
/// <see cref="TimeProvider"/>, because time-outs, retries and token lifetimes must keep real time.
/// </summary>
public sealed class PlatformClock(PlatformSettings settings, IServiceScopeFactory scopes)
{
    private volatile ClockSetting? setting;

    /// <summary>In UTC and whole milliseconds, so that it comes back from the database unchanged.</summary>
    public DateTimeOffset Now =>
        DateTimeOffset.FromUnixTimeMilliseconds((setting?.Read() ?? DateTimeOffset.UtcNow).ToUnixTimeMilliseconds());

    public bool IsRunning => setting?.Running ?? true;

    public async Task SetAsync(DateTimeOffset now, bool running, CancellationToken cancellation)
    {
        var next = new ClockSetting
        {
            Now = now.ToUniversalTime(),
            SetAt = DateTimeOffset.UtcNow,
            Running = running,
        };
        await using var scope = scopes.CreateAsyncScope();
        await scope
            .ServiceProvider.GetRequiredService<PlatformDb>()
            .Database.ExecuteSqlAsync(
                $"""
                INSERT INTO platform.sandbox_clock (id, now, set_at, running) VALUES (1, {next.Now}, {next.SetAt}, {next.Running})
                ON CONFLICT (id) DO UPDATE SET now = excluded.now, set_at = excluded.set_at, running = excluded.running
                """,
                cancellation
            );
        setting = next;
    }

    /// <summary>Called before each request and each piece of work, where another process may have set the clock.</summary>
    internal ValueTask FollowAsync(CancellationToken cancellation) => settings.Broker is null ? default : new(RefreshAsync(cancellation));

    internal async Task RefreshAsync(CancellationToken cancellation)
    {
        if (settings.Sandbox)
        {
            await using var scope = scopes.CreateAsyncScope();
            var stored = await scope
                .ServiceProvider.GetRequiredService<PlatformDb>()
                .SandboxClock.AsNoTracking()
                .SingleOrDefaultAsync(cancellation);

            // A slow read must not undo a newer setting.
            setting = stored?.SetAt < setting?.SetAt ? setting : stored;
        }
    }
}

internal sealed class ClockSetting
{
    public int Id { get; init; }

    public DateTimeOffset Now { get; init; }

    public DateTimeOffset SetAt { get; init; }

    public bool Running { get; init; }

    public DateTimeOffset Read() => Running ? Now + (DateTimeOffset.UtcNow - SetAt) : Now;
}
