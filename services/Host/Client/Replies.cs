using Headroom.Messages;

namespace Headroom.Host.Client;

// The replies that only the commands read, as far as they read them.
internal sealed record BookingReply(
    string Id,
    long Version,
    DateOnly Arrival,
    DateOnly Departure,
    string Class,
    string BookedClass,
    BookingStatus Status,
    int Guests,
    IReadOnlyList<Leg>? Legs,
    UpgradeOnBooking? Upgrade
);

internal sealed record UpgradeOnBooking(string Class, decimal Total, IReadOnlyList<DateOnly> NightsNotUpgraded);

internal sealed record MailReply(
    long Id,
    string Kind,
    string PropertyId,
    string? BookingId,
    string To,
    string Subject,
    string Text,
    string Html
);
