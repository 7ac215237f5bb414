using System.Text.Json.Serialization;
using Headroom.Messages;

namespace Headroom.Domain.Offers;

public enum CampaignState
{
    Running,
    Paused,
    Ended,
}

public enum Messenger
{
    Mail,

    /// <summary>As guest.message events, for the property to pass on by push or SMS.</summary>
    Webhook,
}

/// <summary>
/// Who is offered an upgrade, when, and within which limits. A misspelt setting is refused, since it would silently mail guests.
/// </summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record CampaignSettings
{
    public string? Id { get; init; }

    public string? Name { get; init; }

    public required CampaignState State { get; init; }

    /// <summary>It notes whom it would mail and at what fee, and sends and sells nothing.</summary>
    public bool WatchOnly { get; init; }

    public DateOnly? ArrivalsFrom { get; init; }

    public DateOnly? ArrivalsTo { get; init; }

    /// <summary>The moves that are offered. Null for every move up.</summary>
    public IReadOnlyList<UpgradePath>? Paths { get; init; }

    public Exclusions Exclude { get; init; } = new();

    /// <summary>A booking that does not say whether its guest agreed to marketing gets no invitation either.</summary>
    public bool RequireConsent { get; init; }

    public Messenger SendBy { get; init; }

    /// <summary>Offers are made from this many days before arrival.</summary>
    public int OfferWindowDays { get; init; } = 30;

    /// <summary>Links go out from this many days before arrival.</summary>
    public int MailWindowDays { get; init; } = 7;

    /// <summary>Where the better rooms may yet sell, mail waits for its last chance before arrival.</summary>
    public bool WaitWhenScarce { get; init; } = true;

    public QuietHours? QuietHours { get; init; }

    /// <summary>The most live links for one arrival date.</summary>
    public int LinkCap { get; init; } = 100;

    /// <summary>Links go out only once the guest's own class has at most this many units left on a night of the stay.</summary>
    public int? TriggerLevel { get; init; }

    /// <summary>The most mails for one booking.</summary>
    public int MailCap { get; init; } = 2;

    public FollowUp FollowUp { get; init; }

    public int FollowUpAfterHours { get; init; } = 48;

    public int QuoteMinutes { get; init; } = 30;

    /// <summary>The fee's floor, as a share of the retail gap.</summary>
    public double MinFeeShare { get; init; } = 0.2;

    public double MaxFeeShare { get; init; } = 1;

    public decimal? MinFeePerNight { get; init; }

    public decimal? MaxFeePerNight { get; init; }

    /// <summary>The total is a multiple of this.</summary>
    public decimal? FeeStep { get; init; }

    /// <summary>The only fees for a night that may be asked.</summary>
    public IReadOnlyList<decimal>? FeeList { get; init; }

    /// <summary>A guest who let a fee pass is asked less on a later day, once.</summary>
    public bool SecondChance { get; init; } = true;

    public RequestRules Requests { get; init; } = new();

    /// <summary>A sale keeps the rule that it was made under.</summary>
    public NoShowRule NoShow { get; init; }

    /// <summary>The share of mails assumed to be clicked, until the property's own offers show better.</summary>
    public double ClickShare { get; init; } = 0.4;

    /// <summary>The share of guests assumed to pay nothing for an upgrade, until the property's own offers show better.</summary>
    public double ZeroShare { get; init; } = 0.3;

    /// <summary>The share of bookings whose fee is moved a little up or down, to learn how guests respond.</summary>
    public double TrialShare { get; init; } = 0.2;

    /// <summary>The share of bookings that get no offer at all, to measure the others against.</summary>
    public double ControlShare { get; init; }

    /// <summary>Whether the guest's own class is scarce enough, on some night of the stay, for links to go out.</summary>
    public bool IsTriggered(string heldClass, IEnumerable<NightStock> nights) =>
        TriggerLevel is not { } level
        || nights.SelectMany(night => night.Classes).Any(stock => stock.Code == heldClass && stock.Available <= level);

    public bool Offers(DateOnly arrival, DateOnly today) =>
        State == CampaignState.Running
        && !(arrival < ArrivalsFrom)
        && !(arrival > ArrivalsTo)
        && arrival >= today
        && arrival <= today.AddDays(OfferWindowDays);

    public bool Allows(string fromClass, string toClass) => Paths?.Contains(new UpgradePath(fromClass, toClass)) ?? true;

    public int MailDays() => Math.Min(MailWindowDays, OfferWindowDays);
}
