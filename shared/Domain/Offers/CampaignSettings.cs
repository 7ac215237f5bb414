using System.Text.Json.Serialization;
using Headroom.Messages;

namespace Headroom.Domain.Offers;

public enum CampaignState
{
    Running,
    Paused,
    Ended,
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

    public DateOnly? ArrivalsFrom { get; init; }

    public DateOnly? ArrivalsTo { get; init; }

    /// <summary>Offers are made from this many days before arrival.</summary>
    public int OfferWindowDays { get; init; } = 30;

    /// <summary>Links go out from this many days before arrival, when the last bookings are easier to foresee.</summary>
    public int MailWindowDays { get; init; } = 7;

    /// <summary>The most live links for one arrival date.</summary>
    public int LinkCap { get; init; } = 100;

    /// <summary>Links go out only once the guest's own class has at most this many units left on a night of the stay.</summary>
    public int? TriggerLevel { get; init; }

    /// <summary>The most mails for one booking.</summary>
    public int MailCap { get; init; } = 2;

    public FollowUp FollowUp { get; init; }

    public int FollowUpAfterHours { get; init; } = 72;

    public int QuoteMinutes { get; init; } = 30;

    /// <summary>The fee's floor, as a share of the retail gap.</summary>
    public double MinFeeShare { get; init; } = 0.2;

    public double MaxFeeShare { get; init; } = 1;

    /// <summary>The share of mails assumed to be clicked.</summary>
    public double ClickShare { get; init; } = 0.25;

    /// <summary>The share of guests assumed to pay nothing for an upgrade.</summary>
    public double ZeroShare { get; init; } = 0.5;

    /// <summary>
    /// What Policy needs to know of a property's campaigns. Their links share the same rooms, so the widest setting counts.
    /// </summary>
    public static OfferTermsChanged Combine(string propertyId, long version, IEnumerable<CampaignSettings> campaigns)
    {
        var running = campaigns.Where(campaign => campaign.State == CampaignState.Running).ToList();
        return running.Count == 0
            ? new OfferTermsChanged(propertyId, version, 0, 0, null, 0, 0, 0)
            : new OfferTermsChanged(
                propertyId,
                version,
                NightsAhead: running.Max(each => each.OfferWindowDays) + StayPricer.MaxNights,
                LinkCap: running.Max(each => each.LinkCap),
                TriggerLevel: running.All(each => each.TriggerLevel is not null) ? running.Max(each => each.TriggerLevel) : null,
                MailDays: running.Max(each => each.MailDays()) + 1,
                ClicksPerDay: running.Max(each => each.ClickShare * each.MailCap / (each.MailDays() + 1)),
                ZeroShare: running.Average(each => each.ZeroShare));
    }

    public bool Offers(DateOnly arrival, DateOnly today) =>
        State == CampaignState.Running && !(arrival < ArrivalsFrom) && !(arrival > ArrivalsTo) && arrival >= today
            && arrival <= today.AddDays(OfferWindowDays);

    public int MailDays() => Math.Min(MailWindowDays, OfferWindowDays);

    public FieldErrors Validate()
    {
        var errors = new FieldErrors();
        errors.Require(Identifier.IsValid(Id), "id", Identifier.Rule);
        errors.RequireText(Name, 200, "name");
        errors.Require(!(ArrivalsTo < ArrivalsFrom), "arrivalsTo", "cannot be before arrivalsFrom.");
        errors.RequireBetween(OfferWindowDays, 0, 365, "offerWindowDays");
        errors.RequireBetween(MailWindowDays, 0, 365, "mailWindowDays");
        errors.RequireBetween(LinkCap, 0, PropertySetup.MaxCapacity, "linkCap");
        errors.RequireBetween(TriggerLevel, 0, PropertySetup.MaxCapacity, "triggerLevel");
        errors.RequireBetween(MailCap, 0, 10, "mailCap");
        errors.RequireBetween(FollowUpAfterHours, 1, 8_760, "followUpAfterHours");
        errors.RequireBetween(QuoteMinutes, 1, 1_440, "quoteMinutes");
        errors.RequireBetween(MinFeeShare, 0.01, 1, "minFeeShare");
        errors.RequireBetween(MaxFeeShare, MinFeeShare, 1, "maxFeeShare");
        errors.RequireBetween(ClickShare, 0.0, 1.0, "clickShare");
        errors.RequireBetween(ZeroShare, 0, 0.99, "zeroShare");
        return errors;
    }
}
