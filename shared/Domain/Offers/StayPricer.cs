using Headroom.Messages;

namespace Headroom.Domain.Offers;

/// <summary>All that pricing needs to know of one booking.</summary>
/// <param name="Mails">How many it has been sent.</param>
/// <param name="Refused">The lowest share of the gap that the guest was first asked, if that was on an earlier day.</param>
public sealed record Prospect(string BookingId, string Class, int DaysToArrival, int Mails = 0, double? Refused = null, int Units = 1);

/// <summary>A class that a guest may ask for.</summary>
/// <param name="StandbyFee">Null where the class is on offer now, or the campaign takes no standby requests.</param>
/// <param name="LeastBid">Null where it takes no bids.</param>
public sealed record RequestOption(string Class, Money RetailGap, Money? StandbyFee, Money? LeastBid);

/// <summary>Prices the upgrades of one stay from the nightly values that Policy last sent.</summary>
public sealed class StayPricer(Currency currency, Selling selling, CampaignSettings campaign, GuestResponse guests, DateTimeOffset now)
{
    public const int MaxNights = 30;
    public const int MaxChoices = 3;
    public const int MaxParty = 9;

    /// <summary>A trial moves the fee by this share of the gap. The gain is flat near the best fee, so that costs about 4% of it.</summary>
    private const double TrialStep = 0.1;

    /// <param name="nights">Every night of the stay.</param>
    /// <returns>The better classes that are free on every night and most worth selling, nearest first.</returns>
    public IReadOnlyList<StayOffer> Offers(Prospect prospect, IReadOnlyList<PricedNight> nights)
    {
        var offers = Moves(prospect, nights)
            .Where(move => move.HasRoom(selling))
            .Select(move => Price(prospect, move, move.Cost))
            .OfType<StayOffer>()
            .ToList();
        return [.. offers.Intersect(offers.OrderByDescending(offer => offer.ExpectedGain).Take(MaxChoices))];
    }

    /// <summary>The standby fee is the one that would be asked if the rooms were to spare, which is when such a request wins.</summary>
    public IReadOnlyList<RequestOption> RequestOptions(Prospect prospect, IReadOnlyList<PricedNight> nights)
    {
        var rules = campaign.Requests;
        var options =
            from move in rules.Standby || rules.Bids ? Moves(prospect, nights) : []
            let isOnOffer = move.HasRoom(selling) && Price(prospect, move, move.Cost) is not null
            let standby = rules.Standby && !isOnOffer
                ? Price(prospect with { DaysToArrival = 0, Refused = null }, move, cost: 0)?.Total
                : null
            let least = Math.Ceiling(Math.Max((decimal)rules.MinBidShare * move.RetailGap, Limits(move).Floor))
            select new RequestOption(
                move.Class,
                new Money(move.RetailGap, currency),
                standby,
                rules.Bids && least <= move.RetailGap ? new Money(least, currency) : null
            );
        return [.. options.Where(option => option.StandbyFee is not null || option.LeastBid is not null)];
    }

    /// <returns>The sale that a guest's own request would be, if the class has room and the total beats what that is worth to keep.</returns>
    public StayOffer? Award(Prospect prospect, IReadOnlyList<PricedNight> nights, string toClass, decimal total) =>
        Moves(prospect, nights).FirstOrDefault(move => move.Class == toClass) is { } asked && asked.HasRoom(selling) && total > asked.Cost
            ? asked.At(new Money(total, currency), asked.Reason() with { Acceptance = 1 })
            : null;

    private IEnumerable<Move> Moves(Prospect prospect, IReadOnlyList<PricedNight> nights) =>
        Move.Above(prospect.Class, nights, now, prospect.Units)
            .Where(move => move.RetailGap > 0 && campaign.Allows(prospect.Class, move.Class));

    private FeeLimits Limits(Move move) => new(campaign, currency, move.RetailGap, move.Nights);

    /// <summary>Fixed for each booking, so that a guest who looks twice is not shown two experiments.</summary>
    private double TrialFor(string bookingId) =>
        (Lottery.Draw($"trial/{bookingId}") / campaign.TrialShare) switch
        {
            < 0.5 => -TrialStep,
            < 1 => TrialStep,
            _ => 0,
        };

    /// <summary>The chance that a guest who lets today's fee pass gets their second chance.</summary>
    private double LookAgain(Prospect prospect) =>
        campaign.SecondChance && prospect is { Refused: null, DaysToArrival: > 0 }
            ? guests.Reach(prospect.Mails < campaign.MailCap && campaign.FollowUpAfterHours <= 24 * prospect.DaysToArrival ? 1 : 0)
            : 0;

    private StayOffer? Price(Prospect prospect, Move move, decimal cost)
    {
        var (limits, gap) = (Limits(move), move.RetailGap);
        if (limits.Floor > limits.Ceiling)
        {
            return null;
        }

        var (costShare, floor, ceiling) = ((double)(cost / gap), (double)(limits.Floor / gap), (double)(limits.Ceiling / gap));
        var refused = campaign.SecondChance ? prospect.Refused : null;
        var acceptance = refused is null ? guests.Curve() : guests.Curve().Below(refused.Value);
        var unbound = acceptance.BestFirstFeeShare(costShare, 0, 1, LookAgain(prospect));
        FeeBound? bound =
            unbound < floor ? FeeBound.Floor
            : unbound > ceiling ? FeeBound.Ceiling
            : null;
        var best = bound is null ? unbound : acceptance.BestFirstFeeShare(costShare, floor, ceiling, LookAgain(prospect));

        // A trial never leaves the campaign's limits, and never sells at a loss or to nobody.
        var tried = Math.Clamp(best + TrialFor(prospect.BookingId), floor, ceiling);
        var share = tried > costShare && acceptance.At(tried) > 0 ? tried : best;
        var ideal = Math.Clamp(Math.Round((decimal)share * gap, 8), limits.Floor, limits.Ceiling);
        return best > costShare && limits.Nearest(ideal, cost) is { } total && acceptance.At((double)(total / gap)) is > 0 and var chance
            ? move.At(
                new Money(total, currency),
                move.Reason() with
                {
                    Acceptance = Math.Round(chance, 4),
                    Bound = bound,
                    Trial = Math.Round(share - best, 4),
                    Refused = refused,
                }
            )
            : null;
    }
}
