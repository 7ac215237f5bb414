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

    /// <summary>A second call within a minute is taken for a retry. It would end the secret that the receiver still has.</summary>
    public void Rotate()
    {
        var until = DateTimeOffset.UtcNow.AddDays(1);
        if (!(until - OldSecretUntil < TimeSpan.FromMinutes(1)))
        {
            (OldSecret, OldSecretUntil, Secret) = (Secret, until, NewSecret());
        }
    }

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
