namespace Headroom.Domain.Offers;

/// <summary>
/// A booking has few mails, and a guest answers at once or never. Where the better rooms may yet sell, a mail is worth more
/// later, when it is known whether they did: an early one meets a high fee, and is used up.
/// </summary>
public static class MailTiming
{
    /// <summary>A move that costs up to this share of the retail gap is hardly contested, so waiting would reveal little.</summary>
    private const double Uncontested = 0.1;

    /// <summary>Until this many guests have answered, nothing is held back, since early answers teach the most.</summary>
    private const int LeastAnswers = 30;

    public static bool IsTime(CampaignSettings campaign, GuestResponse guests, Prospect prospect, IReadOnlyList<StayOffer> offers)
    {
        var pauseDays = (campaign.FollowUpAfterHours + 23) / 24;
        var lastChance = prospect.DaysToArrival <= (campaign.MailCap - prospect.Mails - 1) * pauseDays;
        return lastChance
            || !campaign.WaitWhenScarce
            || guests.Guests < LeastAnswers
            || offers.All(offer => -offer.Why.UpgradeValue <= Uncontested * (double)offer.RetailGap.Amount);
    }
}
