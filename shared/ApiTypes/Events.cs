using System.Text.Json;
using System.Text.Json.Serialization;
using Headroom.Messages;

namespace Headroom.ApiTypes;

/// <summary>The body of a webhook, and an item of the event feed.</summary>
/// <param name="Id">The same however often it is delivered.</param>
/// <param name="Data">Its shape follows from the type.</param>
public sealed record PlatformEvent(Guid Id, string Type, DateTimeOffset Timestamp, string PropertyId, JsonElement Data);

/// <param name="Next">Always given, so that a poller can go on from it when there is nothing new.</param>
public sealed record EventPage(IReadOnlyList<PlatformEvent> Items, string Next);

/// <summary>An upgrade as it stands after the event.</summary>
/// <param name="Revision">Of the booking. Events can arrive out of order, and the highest is the latest.</param>
/// <param name="Nights">Each night or leg that is upgraded, with what the guest owes for it. Empty once the upgrade is undone.</param>
/// <param name="Refunded">What this event gave back.</param>
/// <param name="NightsNotUpgraded">Added later with no room in the class. Staff need to look at these.</param>
public sealed record UpgradeData(
    Guid UpgradeId,
    string BookingId,
    long Revision,
    string FromClass,
    string Class,
    string Currency,
    decimal Total,
    decimal Refunded,
    IReadOnlyList<NightFee> Nights,
    IReadOnlyList<DateOnly> NightsNotUpgraded
);

/// <param name="Kind">invitation, receipt, request_lapsed or upgrade_rejected.</param>
public sealed record GuestMessageData(string BookingId, string Kind, Guest Guest, string Subject, string Text, string? Link);

public sealed record RejectedReportData(string? BookingId, string Field, string Reason);

public sealed record EventType(string Name, Type Data, string Meaning)
{
    public static readonly EventType UpgradeConfirmed =
            new("upgrade.confirmed", typeof(UpgradeData), "A guest bought an upgrade. Move the booking, and post the fee."),
        UpgradeAssigned = new("upgrade.assigned", typeof(UpgradeData), "A booking was upgraded for free. Move it."),
        UpgradeChanged = new("upgrade.changed", typeof(UpgradeData), "The nights or legs that an upgrade holds have changed."),
        UpgradeRefunded = new("upgrade.refunded", typeof(UpgradeData), "Part or all of a fee was given back."),
        GuestMessage =
            new(
                "guest.message",
                typeof(GuestMessageData),
                "Tell a guest this, by push or SMS. It is not in the feed, and is sent only if asked for."
            ),
        PoolDecided = new("pool.decided", typeof(PoolRequestView), "A request to a capacity pool was served, held, refused or withdrawn."),
        ReportRejected = new("report.rejected", typeof(RejectedReportData), "Part of a message on the broker could not be recorded.");

    public static IReadOnlyList<EventType> All =>
        [UpgradeConfirmed, UpgradeAssigned, UpgradeChanged, UpgradeRefunded, GuestMessage, PoolDecided, ReportRejected];
}

/// <param name="Events">Left out, every type but guest.message.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record WebhookSetup(string Url, IReadOnlyList<string>? Events = null, bool Enabled = true);

/// <param name="Secret">Verifies its signatures.</param>
public sealed record WebhookView(
    string Id,
    string Url,
    IReadOnlyList<string>? Events,
    bool Enabled,
    string Secret,
    int Retrying,
    int Failed
);

/// <param name="TakesGuestMessages">Whether any webhook that is on asks for them.</param>
public sealed record WebhookHealth(int Retrying, int Failed, bool TakesGuestMessages);

public enum WebhookDeliveryState
{
    Pending,
    Delivered,
    Failed,
}

/// <param name="Attempts">The latest, oldest first.</param>
public sealed record WebhookDeliveryView(
    long Id,
    Guid EventId,
    string Type,
    WebhookDeliveryState State,
    DateTimeOffset? NextAttemptAt,
    IReadOnlyList<WebhookAttempt> Attempts
);

/// <param name="Status">Null where there was no reply.</param>
public sealed record WebhookAttempt(DateTimeOffset At, int? Status, string? Error);
