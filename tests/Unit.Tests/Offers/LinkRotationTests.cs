using CsCheck;
using Headroom.Domain.Offers;

namespace Headroom.Unit.Tests.Offers;

public sealed class LinkRotationTests
{
    private static readonly DateTimeOffset Now = new(2027, 3, 1, 12, 0, 0, TimeSpan.Zero);
    private static readonly CampaignSettings Campaign = new()
    {
        State = CampaignState.Running,
        LinkCap = 2,
        MailCap = 2,
        FollowUpAfterHours = 48,
    };

    [Fact]
    public void Links_go_first_to_the_never_notified_and_then_to_the_longest_ago() =>
        Assert.Equal(
            [new("never", true), new("long ago", true)],
            Plan(Campaign, Guest("lately", 50), Guest("long ago", 90), Guest("never", null))
        );

    [Fact]
    public void An_unanswered_link_is_reminded_after_the_set_time() =>
        Assert.Equal(
            [new("due", true), new("early", false)],
            Plan(Campaign, Holder("early", 47), Holder("due", 48), Guest("waiting", null))
        );

    [Fact]
    public void Or_it_is_passed_on() =>
        Assert.Equal(
            [new("early", false), new("waiting", true)],
            Plan(Campaign with { FollowUp = FollowUp.Reload }, Holder("early", 47), Holder("due", 48), Guest("waiting", null))
        );

    [Fact]
    public void A_link_stays_live_while_nobody_waits_for_its_place() =>
        Assert.Equal([new LinkGrant("due", false)], Plan(Campaign with { FollowUp = FollowUp.Reload }, Holder("due", 100)));

    [Fact]
    public void A_link_that_pulses_on_again_soon_costs_no_mail() =>
        Assert.Equal([new LinkGrant("back", false)], Plan(Campaign, Guest("back", 3)));

    [Fact]
    public void No_plan_passes_a_cap_links_a_loss_or_mails_too_soon()
    {
        var candidates = Gen.Select(Gen.Bool, Gen.Bool, Gen.Bool, Gen.Int[0, 3], Gen.Int[0, 100])
            .Array[0, 12]
            .Select(guests =>
                guests
                    .Select(
                        (each, index) =>
                            new LinkCandidate(
                                $"{index}",
                                each.Item1 && each.Item4 > 0,
                                each.Item2,
                                each.Item3,
                                each.Item4,
                                each.Item4 > 0 ? Now.AddHours(-each.Item5) : null
                            )
                    )
                    .ToArray()
            );
        Gen.Select(candidates, Gen.Int[0, 5], Gen.Enum<FollowUp>())
            .ForAll(
                each =>
                {
                    var grants = Plan(Campaign with { LinkCap = each.Item2, FollowUp = each.Item3 }, each.Item1);
                    Assert.InRange(grants.Count, 0, each.Item2);
                    foreach (var (grant, guest) in grants.Select(grant => (grant, each.Item1.Single(guest => guest.Id == grant.Id))))
                    {
                        Assert.True(guest.Pays);
                        Assert.True(
                            grant.SendMail ? guest.Timely && guest.Mails < 2 && !(guest.LastNotified > Now.AddHours(-48)) : guest.Mails > 0
                        );
                    }
                },
                count: 500
            );
    }

    private static IReadOnlyList<LinkGrant> Plan(CampaignSettings campaign, params LinkCandidate[] candidates) =>
        LinkRotation.Plan(candidates, campaign, Now);

    private static LinkCandidate Guest(string id, int? hoursSinceMail) =>
        new(
            id,
            HoldsLink: false,
            Pays: true,
            Timely: true,
            Mails: hoursSinceMail is null ? 0 : 1,
            hoursSinceMail is { } hours ? Now.AddHours(-hours) : null
        );

    private static LinkCandidate Holder(string id, int hoursSinceMail) => Guest(id, hoursSinceMail) with { HoldsLink = true };
}
