using Headroom.Domain.Offers;

namespace Headroom.Unit.Tests.Offers;

public sealed class ControlGroupTests
{
    [Fact]
    public void The_interval_holds_the_true_gain_about_95_times_in_100_even_when_the_share_changed_with_the_season()
    {
        var hits = Enumerable
            .Range(0, 400)
            .Count(seed =>
            {
                var random = new Random(seed);
                var (gain, bookings) = ControlGroup
                    .Measure([.. Season(random, 0.5, cancels: 0.05), .. Season(random, 0.15, cancels: 0.3)])!
                    .Value;
                return gain.Low <= 10 * bookings && 10 * bookings <= gain.High;
            });

        Assert.InRange(hits, 368, 392);
    }

    [Fact]
    public void Too_few_bookings_or_no_control_group_measure_nothing()
    {
        Assert.Null(ControlGroup.Measure(Season(new Random(1), controlShare: 0, cancels: 0.1)));
        Assert.Null(ControlGroup.Measure(Season(new Random(1), controlShare: 0.5, cancels: 0.1).Take(40)));
    }

    [Fact]
    public void The_draw_holds_out_the_stated_share()
    {
        var campaign = new CampaignSettings
        {
            Id = "main",
            State = CampaignState.Running,
            ControlShare = 0.1,
        };

        Assert.InRange(
            Enumerable.Range(0, 5_000).Count(number => Enrolment.Draw(campaign, "hotel", $"B{number}", 100).IsControl),
            440,
            560
        );
    }

    /// <summary>One offered booking in ten pays a fee of 100.</summary>
    private static IEnumerable<(Enrolment, decimal)> Season(Random random, double controlShare, double cancels) =>
        from _ in Enumerable.Range(0, 600)
        let enrolment = new Enrolment("main", random.NextDouble() < controlShare, controlShare, random.Next(100, 400))
        let fee = !enrolment.IsControl && random.NextDouble() < 0.1 ? 100 : 0
        select (enrolment, (random.NextDouble() < cancels ? 0 : enrolment.RoomRevenue) + fee);
}
