using System.Diagnostics;

namespace Headroom.Demand.Webhooks;

/// <summary>One event on its way to one webhook. Its times are real ones, even in a sandbox.</summary>
internal sealed class Delivery
{
    private const int AttemptsKept = 20;

    /// <summary>Just over three days in all.</summary>
    private static readonly int[] PauseSeconds = [5, 30, 300, 1_800, 7_200, 18_000, 36_000, 50_400, 72_000, 86_400];

    public long Id { get; init; }

    public required string PropertyId { get; init; }

    public required string WebhookId { get; init; }

    public required Guid EventId { get; init; }

    public required string Type { get; init; }

    /// <summary>A message to a guest is dropped once it is delivered or given up.</summary>
    public required string? Body { get; set; }

    /// <summary>The booking whose guest's data is in the body, if any is.</summary>
    public required string? GuestOf { get; init; }

    public string? TraceParent { get; init; } = Activity.Current?.Id;

    public WebhookDeliveryState State { get; private set; }

    public DateTimeOffset? DueAt { get; set; } = DateTimeOffset.UtcNow;

    public DateTimeOffset? EndedAt { get; private set; }

    public int Failures { get; private set; }

    public IReadOnlyList<WebhookAttempt> Attempts { get; private set; } = [];

    /// <param name="notBefore">What the receiver asked for with Retry-After.</param>
    public void Note(WebhookAttempt attempt, TimeSpan? notBefore)
    {
        Attempts = [.. Attempts.Append(attempt).TakeLast(AttemptsKept)];
        State =
            attempt.Status is >= 200 and < 300 ? WebhookDeliveryState.Delivered
            : Failures >= PauseSeconds.Length ? WebhookDeliveryState.Failed
            : WebhookDeliveryState.Pending;
        if (State == WebhookDeliveryState.Pending)
        {
            var pause = PauseSeconds[Failures++] * (1 + (0.2 * Random.Shared.NextDouble()));
            DueAt = DateTimeOffset.UtcNow.AddSeconds(Math.Max(pause, Math.Min(notBefore?.TotalSeconds ?? 0, PauseSeconds[^1])));
        }
        else
        {
            (DueAt, EndedAt, Body) = (null, attempt.At, GuestOf is null ? Body : null);
        }
    }

    public void Replay() => (State, Failures, DueAt, EndedAt) = (WebhookDeliveryState.Pending, 0, DateTimeOffset.UtcNow, null);

    public WebhookDeliveryView ToView() => new(Id, EventId, Type, State, DueAt, Attempts);
}
