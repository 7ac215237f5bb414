using CsCheck;
using Headroom.Domain.Offers;
using Headroom.Optimization.Learning;
using Headroom.Simulation;

namespace Headroom.Unit.Tests.Offers;

public sealed class LearningTests
{
    /// <summary>The fee is always the best for the current belief, moved by a trial for one guest in five, as it is live.</summary>
    [Theory]
    [InlineData(0.2, 1, 5)]
    [InlineData(0.2, 5, 1.5)]
    [InlineData(0.7, 1, 1)]
    public void From_a_wrong_prior_the_fee_comes_to_earn_nearly_all_that_the_best_one_does(double zeroShare, double a, double b)
    {
        var truth = new GuestProfile(1, zeroShare, new(a, b));
        var (guests, prior, answers) = (new SimulatedGuests(truth, seed: 1), AcceptanceCurve.Uniform(0), new List<GuestAnswer>());
        var belief = prior;
        for (var day = 0; day < 100; day++)
        {
            for (var guest = 0; guest < 20; guest++)
            {
                var fee =
                    belief.BestFeeShare(0, 0.1, 1)
                    + (
                        guest switch
                        {
                            < 2 => -0.1,
                            < 4 => 0.1,
                            _ => 0,
                        }
                    );
                answers.Add(default(GuestAnswer).After(fee, bought: guests.Willingness($"{day}/{guest}") >= fee));
            }

            belief = WillingnessLearner.Learn(prior, answers);
        }

        var learned = belief.BestFeeShare(0, 0.1, 1);
        var most = Enumerable.Range(10, 91).Max(percent => Earns(percent / 100.0));
        TestContext.Current.TestOutputHelper!.WriteLine(
            $"The prior's fee earns {Earns(0.5) / most:0%}, the learned {Earns(learned) / most:0%}."
        );
        Assert.True(Earns(learned) >= 0.95 * most);
        Assert.Equal(truth.Acceptance(learned), belief.At(learned), 0.04);

        double Earns(double fee) => fee * truth.Acceptance(fee);
    }

    [Fact]
    public void The_click_share_moves_from_the_assumption_to_the_evidence()
    {
        var campaign = new CampaignSettings { State = CampaignState.Running, ClickShare = 0.9 };
        double After(int mails) => GuestResponse.Learn(campaign, new OfferEvidence(mails, mails / 10, 0, 0, [])).ClickShare;

        Assert.Equal((0.9, 0.5), (After(0), After(20)));
        Assert.Equal(0.1, After(2_000), 0.01);
    }

    [Fact]
    public void No_share_in_the_range_beats_the_best_fee_on_any_falling_curve() =>
        Gen.Select(Gen.Int[0, 100].Array[AcceptanceCurve.Steps + 1], Gen.Int[-50, 90], Gen.Int[0, 50], Gen.Int[50, 100])
            .ForAll(each =>
            {
                var curve = new AcceptanceCurve([.. each.Item1.OrderDescending().Select(percent => percent / 100.0)]);
                var (cost, least, most) = (each.Item2 / 100.0, each.Item3 / 100.0, each.Item4 / 100.0);
                double Gain(double share) => curve.At(share) * (share - cost);

                var best = curve.BestFeeShare(cost, least, most);

                Assert.InRange(best, least, most);
                Assert.True(Gain(best) >= Enumerable.Range(0, 501).Max(step => Gain(double.Lerp(least, most, step / 500.0))) - 1e-12);
            });
}
