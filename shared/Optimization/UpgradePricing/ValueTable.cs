using System.Numerics;
using System.Runtime.CompilerServices;

namespace Headroom.Optimization.UpgradePricing;

/// <summary>The stock levels that a table covers, and the rules of selling them.</summary>
internal sealed record Market(
    int PremiumUnits,
    int RegularUnits,
    double PremiumPrice,
    double RegularPrice,
    int TriggerLevel,
    FeeRule LinkFees
)
{
    /// <summary>
    /// A regular customer may take a premium unit, so the regular stock can fall to minus the premium stock.
    /// <see cref="RegularUnits"/> then bounds both stocks together, which leaves out states that no upgrade can lead to.
    /// </summary>
    public bool Nested { get; init; }

    /// <summary>Null where a regular customer who finds nothing simply leaves.</summary>
    public FeeRule? SubstitutionFees { get; init; }

    public int LeastRegular(int premiumLeft) => Nested ? -premiumLeft : 0;

    public int MostRegular(int premiumLeft) => LeastRegular(premiumLeft) + RegularUnits;
}

/// <summary>The revenue still to be earned from every level of stock, worked backwards from the end one period at a time.</summary>
internal sealed class ValueTable
{
    private readonly Market market;
    private readonly int triggerLevel;
    private readonly int stride;

    /// <summary>For each regular stock from the least, 1 where links may be live and 0 elsewhere.</summary>
    private readonly double[] triggered;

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
        var least = market.LeastRegular(market.PremiumUnits);
        triggered = [.. Enumerable.Range(least, stride - least).Select(regularLeft => regularLeft <= triggerLevel ? 1.0 : 0.0)];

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

    public void StepBack(PeriodChances chances)
    {
        if (market.LinkFees is UniformFeeRule uniform)
        {
            StepInterior(chances, uniform.Vectorized);
        }
        else
        {
            StepInterior(chances, ((ListedFeeRule)market.LinkFees).Vectorized);
        }

        StepEdges(chances);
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepInterior<TGain>(PeriodChances chances, TGain gain)
        where TGain : struct, IClickGain
    {
        var (premium, regular, click) = (Vector.Create(chances.Premium), Vector.Create(chances.Regular), Vector.Create(chances.Click));
        var noSale = Vector.Create(1 - chances.Premium - chances.Regular);
        var sales = Vector.Create((chances.Premium * market.PremiumPrice) + (chances.Regular * market.RegularPrice));
        for (var premiumLeft = 1; premiumLeft <= market.PremiumUnits; premiumLeft++)
        {
            // Column 0 is the row's first state with something left to sell.
            var first = market.LeastRegular(premiumLeft) + 1;
            var linkColumns = chances.Click > 0 ? (nuint)Math.Max(triggerLevel - first + 1, 0) : 0;
            ref var row = ref values[Cell(premiumLeft, first)];
            ref var rowBefore = ref values[Cell(premiumLeft, first - 1)];
            ref var rowBelow = ref values[Cell(premiumLeft - 1, first)];
            ref var result = ref spare[Cell(premiumLeft, first)];
            ref var mask = ref triggered[first - market.LeastRegular(market.PremiumUnits)];
            for (nuint column = 0; column < (nuint)market.RegularUnits; column += (nuint)Vector<double>.Count)
            {
                var here = Vector.LoadUnsafe(ref row, column);
                var value = Vector.MultiplyAddEstimate(noSale, here, sales);
                value = Vector.MultiplyAddEstimate(premium, Vector.LoadUnsafe(ref rowBelow, column), value);
                value = Vector.MultiplyAddEstimate(regular, Vector.LoadUnsafe(ref rowBefore, column), value);
                if (column < linkColumns)
                {
                    var clickGain = gain.Of(Vector.LoadUnsafe(ref rowBelow, column + 1) - here);
                    value = Vector.MultiplyAddEstimate(click * Vector.LoadUnsafe(ref mask, column), clickGain, value);
                }

                value.StoreUnsafe(ref result, column);
            }
        }
    }

    /// <summary>The states where one of the two products is sold out.</summary>
    private void StepEdges(PeriodChances chances)
    {
        for (var regularLeft = 1; regularLeft <= market.RegularUnits; regularLeft++)
        {
            var here = this[0, regularLeft];
            spare[Cell(0, regularLeft)] = here + (chances.Regular * (market.RegularPrice + this[0, regularLeft - 1] - here));
        }

        spare[Cell(0, 0)] = this[0, 0];
        for (var premiumLeft = 1; premiumLeft <= market.PremiumUnits; premiumLeft++)
        {
            var regularLeft = market.LeastRegular(premiumLeft);
            var here = this[premiumLeft, regularLeft];
            var value = here + (chances.Click * (LinkOffer(premiumLeft, regularLeft)?.Gain ?? 0));

            // At the nested edge every premium unit is owed to an oversold regular purchaser, so nothing more is sold.
            if (!market.Nested)
            {
                value += chances.Premium * (market.PremiumPrice + this[premiumLeft - 1, 0] - here);
                value += chances.Regular * (SubstitutionOffer(premiumLeft)?.Gain ?? 0);
            }

            spare[Cell(premiumLeft, regularLeft)] = value;
        }
    }

    private int Cell(int premiumLeft, int regularLeft) => (premiumLeft * stride) + regularLeft - market.LeastRegular(premiumLeft);
}
