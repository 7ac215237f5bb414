namespace Headroom.Domain.Offers;

/// <summary>A booking that a link would pay for.</summary>
/// <param name="UnitsLeft">The least that its own class is forecast to have left, over the nights of its stay.</param>
/// <param name="Gain">What one look at its best offer is expected to bring in.</param>
public sealed record LinkProspect(DateOnly Arrival, double UnitsLeft, double Gain);

/// <param name="Gain">Fees less what the rooms were worth to keep.</param>
public sealed record LinkChoice(int LinkCap, int? TriggerLevel, double Mails, double Gain);

/// <summary>What other link caps and trigger levels would earn, and how many mails they would take.</summary>
/// <param name="ByLinkCap">With no trigger level.</param>
/// <param name="ByTriggerLevel">With the highest cap.</param>
/// <param name="Recommended">The fewest mails that keep nearly all of the best gain.</param>
public sealed record TradeOff(
    int Bookings,
    int Days,
    LinkChoice Current,
    LinkChoice Recommended,
    IReadOnlyList<LinkChoice> ByLinkCap,
    IReadOnlyList<LinkChoice> ByTriggerLevel
)
{
    private const double NearlyAll = 0.97;

    private static readonly int[] LinkCaps = [0, 1, 2, 3, 5, 10, 20, 50, 100, 200, 500, 1_000];
    private static readonly int?[] TriggerLevels = [0, 1, 2, 5, 10, 20, 50, null];

    /// <param name="days">The span of arrivals that the prospects are from.</param>
    public static TradeOff Estimate(CampaignSettings campaign, GuestResponse guests, IReadOnlyList<LinkProspect> prospects, int days)
    {
        var current = Try(campaign.LinkCap, campaign.TriggerLevel);
        var all = (from level in TriggerLevels.Reverse() from cap in LinkCaps.Reverse() select Try(cap, level))
            .Prepend(current)
            .ToList();
        var most = all.Max(choice => choice.Gain);
        return new TradeOff(
            prospects.Count,
            days,
            current,
            all.Where(choice => choice.Gain >= NearlyAll * most).MinBy(choice => choice.Mails)!,
            [.. LinkCaps.Select(cap => Try(cap, null)).DistinctBy(choice => choice.Mails)],
            [.. TriggerLevels.Select(level => Try(LinkCaps[^1], level)).DistinctBy(choice => choice.Mails)]
        );

        // Each place under the cap carries one mail for each pause that fits in the mail window.
        LinkChoice Try(int cap, int? level)
        {
            var turns = 1 + (24 * campaign.MailDays() / campaign.FollowUpAfterHours);
            var (mailsEach, mails, gain) = (Math.Min(campaign.MailCap, turns), 0.0, 0.0);
            foreach (var day in prospects.Where(each => !(each.UnitsLeft > level) && mailsEach > 0).GroupBy(each => each.Arrival))
            {
                var sent = Math.Min(day.Count() * mailsEach, cap * turns);
                var reached = Math.Min(day.Count(), campaign.FollowUp == FollowUp.Remind ? Math.Ceiling((double)sent / mailsEach) : sent);
                mails += sent;
                gain += sent == 0 ? 0 : reached * (1 - Math.Pow(1 - guests.ClickShare, sent / reached)) * day.Average(each => each.Gain);
            }

            var offered = 1 - campaign.ControlShare;
            return new LinkChoice(cap, level, Math.Round(offered * mails), Math.Round(offered * gain, 2));
        }
    }
}
