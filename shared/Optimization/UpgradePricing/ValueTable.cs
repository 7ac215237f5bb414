using System.Numerics;
using System.Runtime.CompilerServices;

namespace Headroom.Optimization.UpgradePricing;

/// <summary>The revenue still to be earned from every level of stock, worked backwards from the end one period at a time.</summary>
internal sealed class ValueTable
{
    private readonly Market market;
    private readonly int triggerLevel;
    private readonly int stride;

    private double[] values;
    private double[] spare;

    public ValueTable(Market market, Func<int, int, double> finalValue)
    {
        this.market = market;
        triggerLevel = Math.Min(market.TriggerLevel, market.MostRegular(1) - (market.Nested ? 0 : 1));

        // Rows are padded by a vector and a cell, so the loop needs no tail. No real state reads the padding with any weight.
        stride = market.RegularUnits + 2 + Vector<double>.Count;
        values = new double[stride * (market.PremiumUnits + 1)];
        spare = new double[values.Length];

        for (var premiumLeft = 0; premiumLeft <= market.PremiumUnits; premiumLeft++)
        {
            for (var regularLeft = market.LeastRegular(premiumLeft); regularLeft <= market.MostRegular(premiumLeft); regularLeft++)
            {
                values[Cell(premiumLeft, regularLeft)] = finalValue(premiumLeft, regularLeft);
            }
        }
    }

    public double this[int premiumLeft, int regularLeft] => values[Cell(premiumLeft, regularLeft)];

    /// <summary>Δ: what later revenue gains or loses when one regular purchaser moves to a premium unit.</summary>
    public double UpgradeValue(int premiumLeft, int regularLeft) => this[premiumLeft - 1, regularLeft + 1] - this[premiumLeft, regularLeft];

    /// <summary>The fee that a click is asked in the period before this table's, or null while links are off.</summary>
    public FeeChoice? LinkOffer(int premiumLeft, int regularLeft) =>
        premiumLeft > 0
        && regularLeft <= triggerLevel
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
            spare[Cell(premiumLeft, 0)] += chances.Regular * (SubstitutionOffer(premiumLeft)?.Gain ?? 0);
        }

        (values, spare) = (spare, values);
    }

    /// <summary>Adds a period in which a unit may come back. The refund is the same whatever is decided, so it is left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StepBackCancellations(double premiumChance, double regularChance)
    {
        var (premium, regular) = (Vector.Create(premiumChance), Vector.Create(regularChance));

        // A unit that would leave the table is ignored, by letting the last row and column be their own neighbours.
        for (var last = market.RegularUnits; last < values.Length; last += stride)
        {
            values[last + 1] = values[last];
        }

        for (var premiumLeft = 0; premiumLeft <= market.PremiumUnits; premiumLeft++)
        {
            var least = market.LeastRegular(premiumLeft);
            ref var row = ref values[Cell(premiumLeft, least)];
            ref var rowAbove = ref values[Cell(Math.Min(premiumLeft + 1, market.PremiumUnits), least)];
            for (nuint column = 0; column <= (nuint)market.RegularUnits; column += (nuint)Vector<double>.Count)
            {
                var here = Vector.LoadUnsafe(ref row, column);
                var value = Vector.MultiplyAddEstimate(premium, Vector.LoadUnsafe(ref rowAbove, column) - here, here);
                Vector.MultiplyAddEstimate(regular, Vector.LoadUnsafe(ref row, column + 1) - here, value).StoreUnsafe(ref row, column);
            }
        }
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
        var (rows, columns, shift, lastLinked) = (
            market.PremiumUnits,
            market.RegularUnits,
            market.Nested ? 1 : 0,
            chances.Click > 0 ? triggerLevel : int.MinValue / 2
        );
        var (next, now, width) = (values, spare, stride);
        for (var premiumLeft = Math.Max(1, reach.LeastPremium); premiumLeft <= rows; premiumLeft++)
        {
            // Each reference is for column 0, where the regular stock is at its least: the state itself, and where an upgrade leads.
            var least = -shift * premiumLeft;
            ref var row = ref next[premiumLeft * width];
            ref var upgraded = ref Unsafe.Subtract(ref row, width + shift - 1);
            ref var result = ref now[premiumLeft * width];
            nint column = Math.Max(1, reach.LeastRegular(premiumLeft) - least);
            nint last = Math.Min(columns, reach.MostRegular(premiumLeft) - least);
            var (first, linked) = (column, Math.Min(last, lastLinked - least));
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

            // At the nested edge every premium unit is owed to an oversold regular purchaser, so only an upgrade can be sold.
            var upgrade = least <= lastLinked ? chances.Click * gain.Of(new(upgraded - row)).ToScalar() : 0;
            result = row + upgrade + (shift == 1 ? 0 : chances.Premium * (market.PremiumPrice + Unsafe.Subtract(ref upgraded, 1) - row));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepWithoutPremium(PeriodChances chances)
    {
        var (chance, price) = (Vector.Create(chances.Regular), Vector.Create(market.RegularPrice));
        ref var row = ref values[0];
        ref var result = ref spare[0];
        result = row;
        for (nint column = 1, last = market.RegularUnits; column <= last; column += Vector<double>.Count)
        {
            var here = Load(ref row, column);
            Vector.MultiplyAddEstimate(chance, price + Load(ref row, column - 1) - here, here).StoreUnsafe(ref result, (nuint)column);
        }
    }

    private static Vector<double> Load(ref double row, nint column) => Vector.LoadUnsafe(ref row, (nuint)column);

    private int Cell(int premiumLeft, int regularLeft) => (premiumLeft * stride) + regularLeft - market.LeastRegular(premiumLeft);
}
