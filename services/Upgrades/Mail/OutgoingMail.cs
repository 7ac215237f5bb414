using System.Diagnostics;

namespace Headroom.Upgrades.Mail;

internal enum MailKind
{
    Invitation,
    Receipt,
    RequestLapsed,
    UpgradeRejected,
    Test,
}

internal enum MailState
{
    Queued,
    Sent,

    /// <summary>Overtaken by events before it could be sent.</summary>
    Dropped,

    /// <summary>The server refused it for good, or put it off for days.</summary>
    Failed,
}

internal sealed class OutgoingMail
{
    public long Id { get; init; }

    /// <summary>The same on every try, so that a mail client can tell a repeat.</summary>
    public Guid MessageId { get; init; } = Guid.NewGuid();

    public required MailKind Kind { get; init; }

    /// <summary>Worked out by the database, so that an index can hold the queue's order.</summary>
    public bool IsInvitation { get; private init; }

    public required string PropertyId { get; init; }

    /// <summary>Null for a test.</summary>
    public required string? BookingId { get; init; }

    /// <summary>For an invitation: which of the booking's this is, from 1.</summary>
    public required int Number { get; init; }

    public required Messenger SendBy { get; init; }
    public required string SenderName { get; init; }

    public required string To { get; init; }

    public required string Subject { get; init; }

    /// <summary>These three hold the token, so they are erased after sending, unless this is where the mail is read.</summary>
    public string? Html { get; set; }

    public string? Text { get; set; }

    public string? Link { get; set; }

    public required DateTimeOffset QueuedAt { get; init; }

    public DateTimeOffset? SentAt { get; set; }
    public string? TraceParent { get; init; } = Activity.Current?.Id;

    public MailState State { get; set; }

    /// <summary>In real time. Null once the mail has left the queue.</summary>
    public DateTimeOffset? DueAt { get; set; } = DateTimeOffset.UtcNow;

    public int Failures { get; set; }
}
