using Headroom.Histories;
using Headroom.Messages;

namespace Headroom.Host.Client;

// The API's replies, as far as the commands read them. They are declared apart from the services' own, as any integrator's would be.
internal sealed record ImportReply(
    Guid Id, string State, int Rows, int Created, int Changed, int Unchanged, int Rejected, IReadOnlyList<RejectedRow> Errors,
    string? Failure);

internal sealed record BookingReply(
    string Id, long Version, DateOnly Arrival, DateOnly Departure, string Class, string BookedClass, BookingStatus Status,
    UpgradeOnBooking? Upgrade);

internal sealed record UpgradeOnBooking(string Class, decimal Total, IReadOnlyList<DateOnly> NightsNotUpgraded);

internal sealed record InventoryReply(IReadOnlyList<NightStock> Nights);

internal sealed record PurchaserReply(string BookingId, string List, string Class, int Mails);

internal sealed record ChargeReply(string BookingId, decimal Amount, string Currency, IReadOnlyList<PostingReply> Postings);

internal sealed record PostingReply(DateOnly Night, string Account, decimal Amount);

internal sealed record MailReply(long Id, string PropertyId, string BookingId, string To, string Subject, string Text, string Html);
