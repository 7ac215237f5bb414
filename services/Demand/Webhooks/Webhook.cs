using System.Diagnostics;
using System.Security.Cryptography;

namespace Headroom.Demand.Webhooks;

internal sealed class Webhook
{
    public required string PropertyId { get; init; }

    public required string Id { get; init; }

    public string Url { get; set; } = "";

    public string[]? Events { get; set; }

    /// <summary>While it is off, its deliveries wait.</summary>
    public bool Enabled { get; set; }

    public string Secret { get; private set; } = NewSecret();

    /// <summary>Still signed with for a while, so that the receiver can change over without a gap.</summary>
    public string? OldSecret { get; private set; }

    public DateTimeOffset? OldSecretUntil { get; private set; }

    public void Rotate() => (OldSecret, OldSecretUntil, Secret) = (Secret, DateTimeOffset.UtcNow.AddDays(1), NewSecret());

    /// <summary>The webhook-signature header of the Standard Webhooks specification.</summary>
    public string Sign(string id, DateTimeOffset at, string body) =>
        string.Join(
            ' ',
            new[] { Secret, at < OldSecretUntil ? OldSecret : null }
                .OfType<string>()
                .Select(secret => new StandardWebhooks.StandardWebhook(secret).Sign(id, at, body))
        );

    private static string NewSecret() => $"whsec_{Convert.ToBase64String(RandomNumberGenerator.GetBytes(32))}";
}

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

    public DeliveryState State { get; private set; }

    public DateTimeOffset? DueAt { get; set; } = DateTimeOffset.UtcNow;

    public DateTimeOffset? EndedAt { get; private set; }

    public int Failures { get; private set; }

    public IReadOnlyList<Attempt> Attempts { get; private set; } = [];

    /// <param name="notBefore">What the receiver asked for with Retry-After.</param>
    public void Note(Attempt attempt, TimeSpan? notBefore)
    {
        Attempts = [.. Attempts.Append(attempt).TakeLast(AttemptsKept)];
        State =
            attempt.Status is >= 200 and < 300 ? DeliveryState.Delivered
            : Failures >= PauseSeconds.Length ? DeliveryState.Failed
            : DeliveryState.Pending;
        if (State == DeliveryState.Pending)
        {
            var pause = PauseSeconds[Failures++] * (1 + (0.2 * Random.Shared.NextDouble()));
            DueAt = DateTimeOffset.UtcNow.AddSeconds(Math.Max(pause, Math.Min(notBefore?.TotalSeconds ?? 0, PauseSeconds[^1])));
        }
        else
        {
            (DueAt, EndedAt, Body) = (null, attempt.At, GuestOf is null ? Body : null);
        }
    }

    public void Replay() => (State, Failures, DueAt, EndedAt) = (DeliveryState.Pending, 0, DateTimeOffset.UtcNow, null);

    public DeliveryView ToView() => new(Id, EventId, Type, State, DueAt, Attempts);
}
