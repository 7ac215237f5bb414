using System.Text.Json;

namespace Headroom.Messages;

/// <summary>From a back office, by way of the broker. Its parts are read one by one, so that a bad one does not hold up the rest.</summary>
public sealed record BackOfficeReported(string PropertyId, JsonElement? Bookings = null, JsonElement? Snapshot = null) : IMessage;

/// <summary>From Demand: between which times the back office's stock can be trusted.</summary>
/// <param name="TrustedFrom">After a silence, a little after it ended, so that the backlog is in first.</param>
/// <param name="TrustedUntil">Null where silence means nothing.</param>
public sealed record FeedHeard(
    string PropertyId,
    long Version,
    DateTimeOffset HeardAt,
    DateTimeOffset? TrustedFrom,
    DateTimeOffset? TrustedUntil
) : IMessage;

/// <summary>From Upgrades: something to tell a guest, for a campaign that leaves the telling to the property's webhook.</summary>
/// <param name="Link">The guest's page, for an invitation.</param>
public sealed record GuestMessageWritten(
    string PropertyId,
    Guid Id,
    string BookingId,
    string Kind,
    Guest Guest,
    string Subject,
    string Text,
    string? Link
) : IMessage;
