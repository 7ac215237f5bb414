using Headroom.Optimization.Learning;

namespace Headroom.Domain.Offers;

/// <summary>What a property's own offers have shown so far.</summary>
/// <param name="Arrivals">Bookings that could have been offered an upgrade at the desk.</param>
public sealed record OfferEvidence(int Mails, int Clicks, int Arrivals, int DeskOffers, IReadOnlyList<GuestAnswer> Answers);

/// <summary>How a property's guests are believed to respond: the campaign's assumptions at first, and then its own evidence.</summary>
/// <param name="ClickShare">The share of mails that are clicked.</param>
/// <param name="DeskShare">The share of arriving guests who are quoted at the desk or in an app.</param>
/// <param name="Acceptance">The points of an <see cref="AcceptanceCurve"/>.</param>
/// <param name="Guests">How many guests' answers this rests on.</param>
public sealed record GuestResponse(double ClickShare, double DeskShare, IReadOnlyList<double> Acceptance, int Guests)
{
    /// <summary>An assumed share counts as much as this many mails or arrivals.</summary>
    private const double PriorWeight = 20;

    private const double AssumedDeskShare = 0.05;

    public static GuestResponse Assumed(CampaignSettings campaign) => Learn(campaign, new OfferEvidence(0, 0, 0, 0, []));

    public static GuestResponse Learn(CampaignSettings campaign, OfferEvidence evidence) =>
        new(
            Share(campaign.ClickShare, evidence.Clicks, evidence.Mails),
            Share(AssumedDeskShare, evidence.DeskOffers, evidence.Arrivals),
            WillingnessLearner.Learn(AcceptanceCurve.Uniform(campaign.ZeroShare), evidence.Answers).Points,
            evidence.Answers.Count
        );

    public AcceptanceCurve Curve() => new(Acceptance);

    /// <summary>The share of guests who see an offer at least once. A second look adds little, since their willingness stays.</summary>
    public double Reach(int mails) => 1 - (Math.Pow(1 - ClickShare, mails) * (1 - DeskShare));

    /// <summary>The share paying nothing that makes uniform willingness earn as much as this curve. The solver's fast form needs it.</summary>
    public double EquivalentZeroShare()
    {
        var best = Curve().BestFeeShare(cost: 0, least: 0, most: 1);
        return Math.Clamp(1 - (4 * best * Curve().At(best)), 0, 1);
    }

    private static double Share(double assumed, int hits, int tries) => ((assumed * PriorWeight) + hits) / (PriorWeight + tries);
}
