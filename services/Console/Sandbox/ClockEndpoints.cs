namespace Headroom.WebConsole.Sandbox;

/// <param name="Running">Whether time goes on from there. By default it stands still until it is set again.</param>
internal sealed record SandboxTime(DateTimeOffset Now, bool Running = false);

internal static class ClockEndpoints
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public static void MapClock(this IEndpointRouteBuilder routes)
    {
        var clock = routes.MapGroup("/v1/sandbox/clock").WithTags("Sandbox");
        clock.MapGet("", (PlatformClock time) => new SandboxTime(time.Now, time.IsRunning)).WithSummary("Read the sandbox's time");
        clock.MapPut("", SetAsync).WithSummary("Set the sandbox's time");
    }

    private static async Task<Results<Ok<SandboxTime>, ProblemHttpResult>> SetAsync(
        SandboxTime time,
        PlatformClock clock,
        WorkerPool workers,
        CancellationToken cancellation
    )
    {
        var errors = new FieldErrors();
        errors.RequireDate(DateOnly.FromDateTime(time.Now.UtcDateTime), "now");
        if (errors.Count > 0)
        {
            return Problems.Invalid(errors);
        }

        // What happened before the jump is finished at the old time, and the reply waits for what the jump makes due.
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(Patience);
        await workers.SettleAsync(deadline.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (time != new SandboxTime(clock.Now, clock.IsRunning))
        {
            await clock.SetAsync(time.Now, time.Running, cancellation);
            await workers.SettleAsync(deadline.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        return TypedResults.Ok(new SandboxTime(clock.Now, clock.IsRunning));
    }
}
