using System.Text.Json.Serialization;
using Headroom.Messages;

namespace Headroom.Domain.Offers;

public sealed record UpgradePath(string From, string To);

/// <summary>Who is left out. Codes match whatever their letter case.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record Exclusions
{
    public IReadOnlyList<string> Segments { get; init; } = [];

    public IReadOnlyList<string> RateCodes { get; init; } = [];

    public IReadOnlyList<string> Channels { get; init; } = [];

    /// <summary>Every booking that names a group.</summary>
    public bool Groups { get; init; }

    public bool Covers(BookingSource source) =>
        Lists(Segments, source.Segment)
        || Lists(RateCodes, source.RateCode)
        || Lists(Channels, source.Channel)
        || (Groups && !string.IsNullOrWhiteSpace(source.Group));

    private static bool Lists(IReadOnlyList<string> codes, string? code) => codes.Contains(code?.Trim(), StringComparer.OrdinalIgnoreCase);
}

/// <summary>Local times between which no invitation is made. They may span midnight.</summary>
public sealed record QuietHours(TimeOnly From, TimeOnly To);

/// <summary>Whether guests may ask for a class that they cannot or will not buy now.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record RequestRules
{
    /// <summary>At a shown fee, for a class that is not on offer now.</summary>
    public bool Standby { get; init; }

    /// <summary>At their own price.</summary>
    public bool Bids { get; init; }

    /// <summary>Of the retail gap. Where rooms are to spare any bid wins at once, so this is then the real price.</summary>
    public double MinBidShare { get; init; } = 0.4;

    /// <summary>Before the property's check-in time.</summary>
    public int DecideHoursBefore { get; init; } = 6;
}
