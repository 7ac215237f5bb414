using System.Text.Json.Serialization;
using Headroom.Domain;
using Headroom.Domain.Offers;

namespace Headroom.ApiTypes;

public sealed record CampaignStateChange(CampaignState State);

/// <param name="Gain">Fees and any change in cancellations, for <paramref name="GainBookings"/> offered bookings. Null with too few.</param>
/// <param name="Watched">What it would have sent while it only watched.</param>
public sealed record CampaignResults(
    string Currency,
    GroupResults Offered,
    GroupResults Control,
    Interval? Gain,
    int GainBookings,
    WatchResults Watched
)
{
    public string Note { get; } =
        "Both groups share the same rooms, so this cannot see later bookings that an upgrade turned away, nor rooms that it freed.";
}

/// <param name="Fees">After refunds.</param>
public sealed record GroupResults(int Bookings, int Upgrades, int Cancelled, decimal Fees);

public sealed record WatchResults(int Bookings, decimal MeanFee);

/// <param name="Guests">How many guests' answers this rests on. With none, it is the campaign's assumptions.</param>
public sealed record GuestResponseView(int Guests, double ClickShare, double DeskShare, IReadOnlyList<AcceptancePoint> Acceptance);

/// <param name="FeeShare">Of the retail gap.</param>
public sealed record AcceptancePoint(double FeeShare, double Accepted);

/// <summary>The words of an invitation, each a Liquid template of plain text. The layout adds the link and the way to unsubscribe.</summary>
public sealed record MailTemplate(string Subject, string Heading, string Message);

/// <param name="IsOwn">False while the campaign uses the built-in words for this language.</param>
public sealed record TemplateView(string Language, MailTemplate Template, bool IsOwn, IReadOnlyList<string> Fields);

/// <summary>An invitation for a made-up booking.</summary>
/// <param name="To">For a test mail, where to send it.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record SampleMail(MailTemplate Template, string Language = "en", bool Reminder = false, string? To = null);

public sealed record MailPreview(string Subject, string Text, string Html);

/// <param name="Class">Null for the logo.</param>
public sealed record PhotoView(string? Class, string Url, int Width, int Height);

/// <param name="Displaced">What the rooms that were sold were worth to keep, as estimated at each sale.</param>
public sealed record ActivityView(Funnel Funnel, IReadOnlyList<ChannelSales> Sales, decimal Displaced, OfferHealth Health);

/// <summary>Of the bookings that were mailed in the period, how many got this far.</summary>
/// <param name="ViaAgency">Mailed through a travel agency's alias, which may strip the link. They are in none of the other counts.</param>
public sealed record Funnel(int Mailed, int Opened, int SawAPrice, int Bought, int ViaAgency);

public sealed record ChannelSales(SalesChannel Channel, int Upgrades, decimal Fees);

/// <param name="MailIsKept">No mail server is set, so mail stays in the mailbox page.</param>
/// <param name="NightsNotValued">Of the next seven, while a campaign runs.</param>
/// <param name="FeedSilentSince">Set while offers are paused because the back office has gone silent.</param>
/// <param name="FeedTrustedFrom">Set while they wait for its backlog.</param>
public sealed record OfferHealth(
    bool MailIsKept,
    int MailsDelayed,
    int MailsRefused,
    int NightsNotValued,
    int ArrivalsWithoutAddress,
    int Arrivals,
    DateTimeOffset? FeedSilentSince,
    DateTimeOffset? FeedTrustedFrom
);

public sealed record RevenueView(string? Currency, IReadOnlyList<DayRevenue> Days);

/// <param name="Refunded">Negative, as in the ledger.</param>
public sealed record DayRevenue(DateOnly Date, decimal Charged, decimal Refunded);
