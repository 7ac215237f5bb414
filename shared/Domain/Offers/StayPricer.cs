using Headroom.Messages;
using Headroom.Optimization.UpgradePricing;

namespace Headroom.Domain.Offers;

/// <summary>All that pricing needs to know of one night.</summary>
public sealed record PricedNight(NightStock Stock, NightValue Value);

/// <param name="RetailGap">What the better class would cost more if booked outright.</param>
/// <param name="UpgradeValue">Δ over the stay: what later revenue gains by the move, which is mostly a loss.</param>
public sealed record StayOffer(
    string Class, Money Total, IReadOnlyList<NightFee> Nights, Money RetailGap, double UpgradeValue, double Acceptance);

/// <summary>Prices the upgrades of one stay from the nightly values that Policy last sent.</summary>
public sealed class StayPricer(Currency currency, Selling selling, CampaignSettings campaign, DateTimeOffset now)
{
    public const int MaxNights = 30;

    private const int MaxChoices = 3;

    /// <summary>Below this, rounding down to a whole amount would cost too large a share of the fee.</summary>
    private const decimal WholeFeesFrom = 20;

    private readonly Willingness willingness = new() { ZeroShare = campaign.ZeroShare };

    /// <param name="nights">Every night of the stay.</param>
    /// <returns>The nearest better classes that are free on every night and worth selling, nearest first.</returns>
    public IReadOnlyList<StayOffer> Offers(string heldClass, IReadOnlyList<PricedNight> nights)
    {
        if (nights.Count is 0 or > MaxNights || !nights.All(IsUsable))
        {
            return [];
        }

        var codes = nights[0].Stock.Classes.Select(stock => stock.Code).ToList();
        var held = codes.IndexOf(heldClass);
        return
        [
            .. Enumerable.Range(0, Math.Max(held, 0)).Reverse()
                .Where(better => nights.All(night => night.Stock.AllowsUpgrade(selling, heldClass, codes[better])))
                .Select(better => Price(held, better, nights))
                .OfType<StayOffer>()
                .Take(MaxChoices),
        ];
    }

    /// <summary>A value is too old once its curve has run out, and void if the classes have changed since.</summary>
    private bool IsUsable(PricedNight night) =>
        night.Value.Covers(now)
            && night.Value.Classes.Select(each => each.Code).SequenceEqual(night.Stock.Classes.Select(each => each.Code));

    private StayOffer? Price(int held, int better, IReadOnlyList<PricedNight> nights)
    {
        var gaps = nights.Select(night => night.Value.Classes[better].Price - night.Value.Classes[held].Price).ToList();
        if (gaps.Sum() is not (> 0 and var gap))
        {
            return null;
        }

        var upgradeValue = nights.Sum(night => Enumerable.Range(better, held - better).Sum(step => night.Value.StepUpAt(step, now)));
        var allowed = new AllowedFees { Min = campaign.MinFeeShare * (double)gap, Max = campaign.MaxFeeShare * (double)gap };
        var best = FeeRule.For((double)gap, willingness, allowed).Best(upgradeValue);
        var total = new Money(Tidy((decimal)best.Fee, (decimal)allowed.Min), currency);
        var acceptance = willingness.Acceptance((double)total.Amount, (double)gap);
        if (!best.Pays || total.Amount <= 0 || (double)total.Amount + upgradeValue <= 0)
        {
            return null;
        }

        var fees = total.Split([.. gaps.Select(nightGap => Math.Max(nightGap, 0))]);
        return new StayOffer(
            nights[0].Stock.Classes[better].Code, total, [.. nights.Zip(fees, (night, fee) => new NightFee(night.Stock.Date, fee))],
            new Money(gap, currency), upgradeValue, acceptance);
    }

    /// <summary>Rounds down, so that a fee never passes its ceiling.</summary>
    private decimal Tidy(decimal fee, decimal least) =>
        fee >= WholeFeesFrom && Math.Floor(fee) >= least ? Math.Floor(fee) : currency.Round(fee, MidpointRounding.ToZero);
}
