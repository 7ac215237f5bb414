using Headroom.Messages;

namespace Headroom.Domain.Offers;

/// <summary>All that pricing needs to know of one night.</summary>
public sealed record PricedNight(NightStock Stock, NightValue Value);

/// <summary>All that pricing needs to know of one booking.</summary>
/// <param name="Mails">How many it has been sent.</param>
/// <param name="Refused">The lowest share of the gap that the guest was first asked, if that was on an earlier day.</param>
public sealed record Prospect(string BookingId, string Class, int DaysToArrival, int Mails = 0, double? Refused = null);

/// <summary>Prices the upgrades of one stay from the nightly values that Policy last sent.</summary>
public sealed class StayPricer(Currency currency, Selling selling, CampaignSettings campaign, GuestResponse guests, DateTimeOffset now)
{
    public const int MaxNights = 30;
    public const int MaxChoices = 3;

    /// <summary>A trial moves the fee by this share of the gap. The gain is flat near the best fee, so that costs about 4% of it.</summary>
    private const double TrialStep = 0.1;

    /// <summary>Below this, rounding down to a whole amount would cost too large a share of the fee.</summary>
    private const decimal WholeFeesFrom = 20;

    /// <param name="nights">Every night of the stay.</param>
    /// <returns>The better classes that are free on every night and most worth selling, nearest first.</returns>
    public IReadOnlyList<StayOffer> Offers(Prospect prospect, IReadOnlyList<PricedNight> nights)
    {
        if (nights.Count is 0 or > MaxNights || !nights.All(IsUsable))
        {
            return [];
        }

        var codes = nights[0].Stock.Classes.Select(stock => stock.Code).ToList();
        var held = codes.IndexOf(prospect.Class);
        return
        [
            .. Enumerable.Range(0, Math.Max(held, 0))
                .Where(better => nights.All(night => night.Stock.AllowsUpgrade(selling, prospect.Class, codes[better])))
                .Select(better => Price(prospect, held, better, nights))
                .OfType<StayOffer>()
                .OrderByDescending(offer => offer.Why.Acceptance * ((double)offer.Total.Amount + offer.Why.UpgradeValue))
                .Take(MaxChoices)
                .OrderByDescending(offer => codes.IndexOf(offer.Class)),
        ];
    }

    private static ClassReason Describe(ClassStock stock, ClassValue value) =>
        new(stock.Code, stock.Available, value.Price, value.Demand, value.Cancellations);

    /// <summary>A value is too old once its curve has run out, and void if the classes have changed since.</summary>
    private bool IsUsable(PricedNight night) =>
        night.Value.Covers(now)
        && night.Value.Classes.Select(each => each.Code).SequenceEqual(night.Stock.Classes.Select(each => each.Code));

    /// <summary>Fixed for each booking, so that a guest who looks twice is not shown two experiments.</summary>
    private double TrialFor(string bookingId) => (Lottery.Draw($"trial/{bookingId}") / campaign.TrialShare) switch
    {
        < 0.5 => -TrialStep,
        < 1 => TrialStep,
        _ => 0,
    };

    /// <summary>The chance that a guest who lets today's fee pass gets their second chance.</summary>
    private double LookAgain(Prospect prospect) => campaign.SecondChance && prospect is { Refused: null, DaysToArrival: > 0 }
        ? guests.Reach(prospect.Mails < campaign.MailCap && campaign.FollowUpAfterHours <= 24 * prospect.DaysToArrival ? 1 : 0)
        : 0;

    private StayOffer? Price(Prospect prospect, int held, int better, IReadOnlyList<PricedNight> nights)
    {
        var gaps = nights.Select(night => night.Value.Classes[better].Price - night.Value.Classes[held].Price).ToList();
        if (gaps.Sum() is not (> 0 and var gap))
        {
            return null;
        }

        var values = nights.Select(night => Enumerable.Range(better, held - better).Sum(step => night.Value.StepUpAt(step, now))).ToList();
        var cost = -values.Sum() / (double)gap;
        var (floor, ceiling) = (campaign.MinFeeShare, campaign.MaxFeeShare);
        var refused = campaign.SecondChance ? prospect.Refused : null;
        var acceptance = refused is null ? guests.Curve() : guests.Curve().Below(refused.Value);
        var unbound = acceptance.BestFirstFeeShare(cost, 0, 1, LookAgain(prospect));
        var best = unbound >= floor && unbound <= ceiling ? unbound : acceptance.BestFirstFeeShare(cost, floor, ceiling, LookAgain(prospect));

        // A trial never leaves the campaign's limits, and never sells at a loss or to nobody.
        var tried = Math.Clamp(best + TrialFor(prospect.BookingId), floor, ceiling);
        var share = tried > cost && acceptance.At(tried) > 0 ? tried : best;
        var total = new Money(Tidy((decimal)share * gap, (decimal)floor * gap), currency);
        var chance = acceptance.At((double)(total.Amount / gap));
        if (best <= cost || total.Amount <= 0 || (double)(total.Amount / gap) <= cost || chance <= 0)
        {
            return null;
        }

        var fees = total.Split([.. gaps.Select(nightGap => Math.Max(nightGap, 0))]);
        var reasons = nights.Zip(values, (night, value) => new NightReason(
            night.Stock.Date, Math.Round(value, 2), [.. night.Stock.Classes.Zip(night.Value.Classes, Describe).Take(better..(held + 1))]));
        FeeBound? bound = unbound < floor ? FeeBound.Floor : unbound > ceiling ? FeeBound.Ceiling : null;
        return new StayOffer(
            nights[0].Stock.Classes[better].Code,
            total,
            [.. nights.Zip(fees, (night, fee) => new NightFee(night.Stock.Date, fee))],
            new Money(gap, currency),
            new FeeReason(Math.Round(values.Sum(), 2), Math.Round(chance, 4), bound, Math.Round(share - best, 4), refused, [.. reasons]));
    }

    /// <summary>Rounds down, so that a fee never passes its ceiling.</summary>
    private decimal Tidy(decimal fee, decimal least) =>
        fee >= WholeFeesFrom && Math.Floor(fee) >= least ? Math.Floor(fee) : currency.Round(fee, MidpointRounding.ToZero);
}
