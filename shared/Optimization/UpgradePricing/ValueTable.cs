using System.Numerics;
using System.Runtime.CompilerServices;
using static Headroom.Optimization.UpgradePricing.VectorGrid<double>;

namespace Headroom.Optimization.UpgradePricing;

/// <summary>The revenue still to be earned from every level of stock, worked backwards from the end one period at a time.</summary>
internal sealed class ValueTable
{
    private readonly Market market;

    private readonly VectorGrid<double> grid;

    public ValueTable(Market market, Func<int, int, double> finalValue)
    {
        this.market = market;

        grid = new(market.PremiumUnits, market.RegularUnits, 0);
        for (var premiumLeft = 0; premiumLeft <= market.PremiumUnits; premiumLeft++)
        {
            for (var regularLeft = 0; regularLeft <= market.RegularUnits; regularLeft++)
            {
                grid.Known(premiumLeft, regularLeft) = finalValue(premiumLeft, regularLeft);
            }
        }
    }

    public double this[int premiumLeft, int regularLeft] => grid.Known(premiumLeft, regularLeft);

    /// <summary>Δ: what later revenue gains or loses when one regular purchaser moves to a premium unit.</summary>
    public double UpgradeValue(int premiumLeft, int regularLeft) => this[premiumLeft - 1, regularLeft + 1] - this[premiumLeft, regularLeft];

    /// <summary>The fee that a click is asked in the period before this table's, or null while links are off.</summary>
    public FeeChoice? LinkOffer(int premiumLeft, int regularLeft) =>
        premiumLeft > 0
        && regularLeft <= market.TriggerLevel
        && market.LinkFees.Best(UpgradeValue(premiumLeft, regularLeft)) is { Pays: true } offer
            ? offer
            : null;

    /// <summary>The fee asked, on top of the regular price, of a customer who finds the regular product sold out.</summary>
    public FeeChoice? SubstitutionOffer(int premiumLeft) =>
        premiumLeft > 0
        && market.SubstitutionFees?.Best(market.RegularPrice + this[premiumLeft - 1, 0] - this[premiumLeft, 0]) is { Pays: true } offer
            ? offer
            : null;

    public void StepBack(PeriodChances chances) => StepBack(chances, Reach.Everything);

    /// <summary>States out of reach are left with stale values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StepBack(PeriodChances chances, Reach reach)
    {
        StepWithoutPremium(chances);
        switch (market.LinkFees)
        {
            case UniformFeeRule { AllowsAnyFee: true } rule:
                Step(chances, reach, rule.VectorizedForAnyFee);
                break;
            case UniformFeeRule rule:
                Step(chances, reach, rule.Vectorized);
                break;
            case ListedFeeRule { HasFewLines: true } rule:
                Step(chances, reach, rule.Vectorized);
                break;
            default:
                Step(chances, reach, ((ListedFeeRule)market.LinkFees).Searched);
                break;
        }

        for (
            var premiumLeft = Math.Max(1, reach.LeastPremium);
            market.SubstitutionFees is not null && premiumLeft <= market.PremiumUnits;
            premiumLeft++
        )
        {
            grid.Fresh(premiumLeft) += chances.Regular * (SubstitutionOffer(premiumLeft)?.Gain ?? 0);
        }

        grid.Swap();
    }

    // With V' for the next period, h premium and l regular units left, and M the trigger level:
    //   V = V' + λh·(ph + V'(h-1,l) - V') + λl·(pl + V'(h,l-1) - V') + [l ≤ M]·Cλ·max(0, max over p of α(p)·(p + V'(h-1,l+1) - V'))
    // It calls nothing, so that its constants stay in registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step<TGain>(PeriodChances chances, Reach reach, TGain gain)
        where TGain : struct, IClickGain
    {
        var (premium, regular, click) = (Vector.Create(chances.Premium), Vector.Create(chances.Regular), Vector.Create(chances.Click));
        var noSale = Vector.Create(1 - chances.Premium - chances.Regular);
        var sales = Vector.Create((chances.Premium * market.PremiumPrice) + (chances.Regular * market.RegularPrice));
        var (rows, columns, lastLinked) = (market.PremiumUnits, market.RegularUnits, chances.Click > 0 ? market.TriggerLevel : -1);
        var cells = grid;
        for (var premiumLeft = Math.Max(1, reach.LeastPremium); premiumLeft <= rows; premiumLeft++)
        {
            // Each reference is for column 0: the state itself, and where an upgrade leads.
            ref var row = ref cells.Known(premiumLeft);
            ref var upgraded = ref Unsafe.Subtract(ref row, cells.Stride - 1);
            ref var result = ref cells.Fresh(premiumLeft);
            nint column = 1 + (Math.Max(0, reach.LeastRegular(premiumLeft) - 1) & -Vector<double>.Count);
            nint last = Math.Min(columns, reach.MostRegular(premiumLeft));
            var (first, linked) = (column, Math.Min(last, lastLinked));
            for (; column <= linked; column += Vector<double>.Count)
            {
                var here = Load(ref row, column);
                var gained = gain.Of(Load(ref upgraded, column) - here);

                var value = Vector.MultiplyAddEstimate(noSale, here, sales);
                value = Vector.MultiplyAddEstimate(premium, Load(ref upgraded, column - 1), value);
                value = Vector.MultiplyAddEstimate(regular, Load(ref row, column - 1), value);
                Vector.MultiplyAddEstimate(click, gained, value).StoreUnsafe(ref result, (nuint)column);
            }

            // This also writes over any lanes that ran past the trigger level.
            for (column = Math.Max(first, linked + 1); column <= last; column += Vector<double>.Count)
            {
                var value = Vector.MultiplyAddEstimate(noSale, Load(ref row, column), sales);
                value = Vector.MultiplyAddEstimate(premium, Load(ref upgraded, column - 1), value);
                Vector.MultiplyAddEstimate(regular, Load(ref row, column - 1), value).StoreUnsafe(ref result, (nuint)column);
            }

            // With no regular unit left, a regular customer buys nothing.
            var upgrade = lastLinked >= 0 ? chances.Click * gain.Of(new(upgraded - row)).ToScalar() : 0;
            result = row + upgrade + (chances.Premium * (market.PremiumPrice + Unsafe.Subtract(ref upgraded, 1) - row));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepWithoutPremium(PeriodChances chances)
    {
        var (chance, price) = (Vector.Create(chances.Regular), Vector.Create(market.RegularPrice));
        ref var row = ref grid.Known(0);
        ref var result = ref grid.Fresh(0);
        result = row;
        for (nint column = 1, last = market.RegularUnits; column <= last; column += Vector<double>.Count)
        {
            var here = Load(ref row, column);
            Vector.MultiplyAddEstimate(chance, price + Load(ref row, column - 1) - here, here).StoreUnsafe(ref result, (nuint)column);
        }
    }
}
