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

    /// <summary>Links go out from this many days before arrival.</summary>
    public int MailWindowDays { get; init; } = 7;

    /// <summary>Where the better rooms may yet sell, mail waits for its last chance before arrival.</summary>
    public bool WaitWhenScarce { get; init; } = true;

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

    /// <summary>A guest who let a fee pass is asked less on a later day, once.</summary>
    public bool SecondChance { get; init; } = true;

    /// <summary>The share of mails assumed to be clicked, until the property's own offers show better.</summary>
    public double ClickShare { get; init; } = 0.4;

    /// <summary>The share of guests assumed to pay nothing for an upgrade, until the property's own offers show better.</summary>
    public double ZeroShare { get; init; } = 0.3;

    /// <summary>The share of bookings whose fee is moved a little up or down, to learn how guests respond.</summary>
    public double TrialShare { get; init; } = 0.2;

    /// <summary>The share of bookings that get no offer at all, to measure the others against.</summary>
    public double ControlShare { get; init; }

    /// <summary>What Policy needs to know of a property's campaigns. They share the same rooms, so the widest setting counts.</summary>
    public static OfferTermsChanged Combine(string propertyId, long version, IEnumerable<CampaignSettings> campaigns, GuestResponse guests)
    {
        var running = campaigns.Where(campaign => campaign.State == CampaignState.Running).ToList();
        return running.Count == 0
            ? new OfferTermsChanged(propertyId, version, 0, null, 0, 0, 0)
            : new OfferTermsChanged(
                propertyId,
                version,
                NightsAhead: running.Max(each => each.OfferWindowDays) + StayPricer.MaxNights,
                TriggerLevel: running.All(each => each.TriggerLevel is not null) ? running.Max(each => each.TriggerLevel) : null,
                MailDays: running.Max(each => each.MailDays()) + 1,
                Reach: running.Max(each => (1 - each.ControlShare) * guests.Reach(each.LinkCap > 0 ? each.MailCap : 0)),
                ZeroShare: guests.EquivalentZeroShare());
    }

    /// <summary>Whether the guest's own class is scarce enough, on some night of the stay, for links to go out.</summary>
    public bool IsTriggered(string heldClass, IEnumerable<NightStock> nights) =>
        TriggerLevel is not { } level || nights.SelectMany(night => night.Classes).Any(stock => stock.Code == heldClass && stock.Available <= level);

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
        errors.RequireBetween(TrialShare, 0, 0.5, "trialShare");
        errors.RequireBetween(ControlShare, 0, 0.9, "controlShare");
        return errors;
    }
}
