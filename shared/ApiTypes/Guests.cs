using System.Text.Json.Serialization;
using Headroom.Domain.Offers;
using Headroom.Messages;

namespace Headroom.ApiTypes;

public enum PurchaserList
{
    /// <summary>Could be upgraded, and holds no live link. Whoever was notified longest ago is first.</summary>
    Waiting,

    /// <summary>Holds a live link.</summary>
    Linked,

    /// <summary>Booked the best class, or was upgraded.</summary>
    Premium,

    /// <summary>On none of the three lists: cancelled, or the stay is over.</summary>
    Closed,
}

/// <param name="Fee">What the guest owes for their upgrade, after refunds.</param>
/// <param name="Revoked">Staff withdrew the link, and no other goes out unless they resend one.</param>
public sealed record PurchaserView(
    string BookingId,
    PurchaserList List,
    DateOnly Arrival,
    DateOnly Departure,
    string Class,
    BookingStatus Status,
    Guest Guest,
    bool Upgraded,
    decimal Fee,
    int Mails,
    DateTimeOffset? LastNotifiedAt,
    bool Declined,
    bool Revoked,
    bool IsControl,
    int Guests,
    IReadOnlyList<Leg>? Legs
);

/// <param name="Suppressed">The guest's address gets no mail from this property.</param>
/// <param name="Items">Oldest first.</param>
public sealed record TimelineView(PurchaserView Purchaser, bool Suppressed, RequestView? OpenRequest, IReadOnlyList<TimelineItem> Items);

public sealed record TimelineItem(DateTimeOffset At, Happening What, string? Class = null, decimal? Amount = null, FeeReason? Why = null);

public enum Happening
{
    Booked,
    Changed,
    WouldMail,
    MailQueued,
    MailSent,
    MailDropped,
    MailRefused,
    LinkOpened,
    QuotedByLink,
    QuotedAtDesk,
    Declined,
    Requested,
    RequestWithdrawn,
    RequestLapsed,
    RequestAwarded,
    Accepted,
    UpgradeRefused,
    Upgraded,
    UpgradeRejected,
    ReceiptSent,
    LinkRevoked,
    Unsubscribed,
    CheckedIn,
    CheckedOut,
    Cancelled,
    NoShow,
    Erased,
}

/// <summary>An address goes in the body, because addresses of requests end up in the logs of proxies.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record SuppressionChange(string Email, bool Suppressed = true);

/// <summary>A guest, by address or by any of their bookings. It means every booking with that address.</summary>
public sealed record DataSubject(string? Email = null, string? BookingId = null);

public sealed record Erasure(int Bookings);
