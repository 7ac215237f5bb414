using Headroom.Messages;

namespace Headroom.Domain.Offers;

public static class OfferTerms
{
    /// <summary>What Policy needs to know of a property's campaigns. They share the same rooms, so the widest setting counts.</summary>
    /// <remarks>While none runs, nights are valued for those that are paused, so that an admin sees what starting one would do.</remarks>
    public static OfferTermsChanged Combine(string propertyId, long version, IEnumerable<CampaignSettings> campaigns, GuestResponse guests)
    {
        var byState = campaigns.ToLookup(campaign => campaign.State);
        var counted = byState[byState.Contains(CampaignState.Running) ? CampaignState.Running : CampaignState.Paused].ToList();
        return counted.Count == 0
            ? new OfferTermsChanged(propertyId, version, 0, null, 0, 0, 0)
            : new OfferTermsChanged(
                propertyId,
                version,
                NightsAhead: counted.Max(each => each.OfferWindowDays) + StayPricer.MaxNights,
                TriggerLevel: counted.All(each => each.TriggerLevel is not null) ? counted.Max(each => each.TriggerLevel) : null,
                MailDays: counted.Max(each => each.MailDays()) + 1,
                Reach: counted.Max(each => (1 - each.ControlShare) * guests.Reach(each.LinkCap > 0 ? each.MailCap : 0)),
                ZeroShare: guests.EquivalentZeroShare()
            );
    }
}
