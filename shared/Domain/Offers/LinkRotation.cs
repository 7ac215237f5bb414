namespace Headroom.Domain.Offers;

/// <summary>What to do about a link that its holder has left unanswered.</summary>
public enum FollowUp
{
    /// <summary>Mail the same guest again. Once their mails are used up, reload.</summary>
    Remind,

    /// <summary>Pass the link on to whoever has waited longest.</summary>
    Reload,
}

/// <param name="Pays">Whether an upgrade of this booking is worth selling now.</param>
/// <param name="Timely">False while a mail should wait, as when the value lags behind the stock. A live link stays live.</param>
public sealed record LinkCandidate(string Id, bool HoldsLink, bool Pays, bool Timely, int Mails, DateTimeOffset? LastNotified)
{
    public static LinkCandidate New(string id) => new(id, HoldsLink: false, Pays: false, Timely: true, Mails: 0, LastNotified: null);

    public LinkCandidate After(LinkGrant? grant, DateTimeOffset now) =>
        grant is { SendMail: true }
            ? this with
            {
                HoldsLink = true,
                Mails = Mails + 1,
                LastNotified = now,
            }
            : this with
            {
                HoldsLink = grant is not null,
            };
}

/// <summary>This candidate is to hold a live link, and perhaps to be told so.</summary>
public sealed record LinkGrant(string Id, bool SendMail);

/// <summary>Decides who holds a live link among the purchasers who share a link cap.</summary>
public static class LinkRotation
{
    /// <param name="candidates">Among those never notified, earlier ones go first.</param>
    /// <returns>Those who hold a link afterwards. Everybody else waits.</returns>
    public static IReadOnlyList<LinkGrant> Plan(IEnumerable<LinkCandidate> candidates, CampaignSettings campaign, DateTimeOffset now)
    {
        return
        [
            .. candidates
                .Where(candidate => candidate.Pays && (candidate.LastNotified is not null || MayMail(candidate)))
                .OrderBy(Claim)
                .ThenBy(candidate => candidate.LastNotified ?? DateTimeOffset.MinValue)
                .Take(campaign.LinkCap)
                .Select(candidate => new LinkGrant(
                    candidate.Id,
                    MayMail(candidate) && (!candidate.HoldsLink || campaign.FollowUp == FollowUp.Remind)
                )),
        ];

        // The pause between mails also holds when links pulse off and on, so a wavering policy cannot flood anybody.
        bool IsRested(LinkCandidate candidate) =>
            candidate.LastNotified is not { } last || now >= last.AddHours(campaign.FollowUpAfterHours);

        bool MayMail(LinkCandidate candidate) => candidate.Timely && candidate.Mails < campaign.MailCap && IsRested(candidate);

        Standing Claim(LinkCandidate candidate) =>
            candidate.HoldsLink switch
            {
                true when !IsRested(candidate) || (campaign.FollowUp == FollowUp.Remind && candidate.Mails < campaign.MailCap) =>
                    Standing.StillTheirTurn,
                true => Standing.TurnOver,
                false => MayMail(candidate) ? Standing.NextInLine : Standing.HasAnOldMail,
            };
    }

    /// <summary>Who gets a place first. Spare places keep old links alive, which costs no mail.</summary>
    private enum Standing
    {
        StillTheirTurn,
        NextInLine,
        TurnOver,
        HasAnOldMail,
    }
}
