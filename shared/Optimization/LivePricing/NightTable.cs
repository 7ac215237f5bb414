using System.Numerics;
using System.Runtime.CompilerServices;
using Headroom.Optimization.UpgradePricing;
using static Headroom.Optimization.UpgradePricing.VectorGrid<float>;

namespace Headroom.Optimization.LivePricing;

/// <summary>The stock levels that a night's table covers, and the rules of selling them.</summary>
/// <param name="OtherUnits">Regular units, or under nested selling all units together.</param>
/// <param name="PremiumLoss">What turning a premium booking away costs.</param>
/// <param name="Nested">A regular customer may take a premium unit, so the regular stock can fall to minus the premium stock.</param>
internal sealed record NightMarket(
    int PremiumUnits,
    int OtherUnits,
    double PremiumLoss,
    double RegularLoss,
    double Gap,
    int TriggerLevel,
    bool Nested
);

/// <summary>The recursion of <see cref="ValueTable"/> as live pricing needs it: nested or not, with cancellations, and any fee allowed.</summary>
/// <remarks>
/// It counts what is gained by upgrades and lost by turning bookings away, and leaves out the sales that every state makes alike.
/// That keeps its numbers small enough for single precision, which halves the work.
/// </remarks>
internal sealed class NightTable(NightMarket market)
{
    /// <summary>Only differences matter. Around zero, tiny losses would be subnormal numbers, which are slow.</summary>
    private readonly VectorGrid<float> grid = new(market.PremiumUnits, market.OtherUnits, (float)market.Gap);

    /// <summary>How many columns back a premium sale leads.</summary>
    private int Shift => market.Nested ? 1 : 0;

    /// <summary>Δ: what later revenue gains or loses when one regular purchaser moves to a premium unit.</summary>
    public double UpgradeValue(int premiumLeft, int otherLeft) =>
        grid.Known(premiumLeft - 1, otherLeft + 1 - Shift) - grid.Known(premiumLeft, otherLeft);

    /// <summary>Adds a period before those so far. States outside the window are left with stale values.</summary>
    public void StepBack(Flows chances, Window window)
    {
        // Columns start where a vector does.
        window = new(
            Math.Max(window.LeastPremium, 0),
            Math.Min(window.MostPremium, market.PremiumUnits),
            1 + (Math.Max(window.LeastOther - 1, 0) & -Vector<float>.Count),
            Math.Min(window.MostOther, market.OtherUnits)
        );
        StepWithoutPremium(chances);
        StepSales(chances, window);
        grid.Swap();
        StepCancellations(chances, window);
    }

    // With W' for the next period, h premium and l regular units left, gap g, and Δ = W'(h-1,l+1) - W':
    //   W = W' + λh·(W'(h-1,l) - W') + λl·(W'(h,l-1) - W') + [l ≤ M]·λc·max(Δ, (g + Δ)² / 4g)
    // A customer who finds no unit costs their loss instead. The small changes are summed first, so that W is rounded once.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepSales(Flows chances, Window window)
    {
        var (premium, regular, click) = (Lanes(chances.PremiumSales), Lanes(chances.RegularSales), Lanes(chances.Clicks));
        var (gap, twoGaps, slope) = (Lanes(market.Gap), Lanes(2 * market.Gap), Lanes(0.25 / market.Gap));
        var lostAtTheEdge = (float)((chances.RegularSales * market.RegularLoss) + (Shift * chances.PremiumSales * market.PremiumLoss));
        var (cells, shift, first, last) = (grid, Shift, window.LeastOther, window.MostOther);
        var lastLinked = chances.Clicks > 0 ? Math.Min(market.TriggerLevel, market.OtherUnits - 1) : int.MinValue / 2;
        for (var premiumLeft = Math.Max(window.LeastPremium, 1); premiumLeft <= window.MostPremium; premiumLeft++)
        {
            // Each reference is for column 0: the state itself, and where an upgrade leads.
            ref var row = ref cells.Known(premiumLeft);
            ref var upgraded = ref Unsafe.Subtract(ref row, cells.Stride + shift - 1);
            ref var result = ref cells.Fresh(premiumLeft);
            nint column = first;
            nint linked = Math.Min(last, lastLinked + (shift * premiumLeft));
            for (; column <= linked; column += Vector<float>.Count)
            {
                var here = Load(ref row, column);
                var change = click * Gain(Load(ref upgraded, column) - here, gap, twoGaps, slope);
                change = Vector.MultiplyAddEstimate(premium, Load(ref upgraded, column - 1) - here, change);
                (here + Vector.MultiplyAddEstimate(regular, Load(ref row, column - 1) - here, change)).StoreUnsafe(
                    ref result,
                    (nuint)column
                );
            }

            // This also writes over any lanes that ran past the trigger level.
            for (column = Math.Max(first, linked + 1); column <= last; column += Vector<float>.Count)
            {
                var here = Load(ref row, column);
                var change = premium * (Load(ref upgraded, column - 1) - here);
                (here + Vector.MultiplyAddEstimate(regular, Load(ref row, column - 1) - here, change)).StoreUnsafe(
                    ref result,
                    (nuint)column
                );
            }

            // At the nested edge every premium unit is owed to an oversold regular purchaser, so only an upgrade can be sold.
            var upgrade = linked >= 0 ? (click * Gain(new(upgraded - row), gap, twoGaps, slope)).ToScalar() : 0;
            result = row + (upgrade - lostAtTheEdge + (shift == 1 ? 0 : premium.ToScalar() * (Unsafe.Subtract(ref upgraded, 1) - row)));
        }
    }

    /// <summary>A unit may come back. The refund is the same whatever is decided, so it is left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepCancellations(Flows chances, Window window)
    {
        var (premium, regular) = (Lanes(chances.PremiumReturns), Lanes(chances.RegularReturns));
        var (cells, shift, rows, columns) = (grid, Shift, market.PremiumUnits, market.OtherUnits);

        // A unit that would leave the table is ignored, by letting the last row and column be their own neighbours.
        for (var premiumLeft = window.LeastPremium; premiumLeft <= Math.Min(window.MostPremium + 1, rows); premiumLeft++)
        {
            cells.Known(premiumLeft, columns + 1) = cells.Known(premiumLeft, columns);
        }

        for (var premiumLeft = window.LeastPremium; premiumLeft <= window.MostPremium; premiumLeft++)
        {
            ref var row = ref cells.Known(premiumLeft);
            ref var returned = ref Unsafe.Add(ref row, premiumLeft < rows ? cells.Stride + shift : 0);
            row += (premium.ToScalar() * (returned - row)) + (regular.ToScalar() * (Unsafe.Add(ref row, 1) - row));
            for (nint column = window.LeastOther, last = window.MostOther; column <= last; column += Vector<float>.Count)
            {
                var here = Load(ref row, column);
                var change = premium * (Load(ref returned, column) - here);
                (here + Vector.MultiplyAddEstimate(regular, Load(ref row, column + 1) - here, change)).StoreUnsafe(ref row, (nuint)column);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Gain(Vector<float> upgradeValue, Vector<float> gap, Vector<float> twoGaps, Vector<float> slope)
    {
        var room = Vector.ClampNative(gap + upgradeValue, Vector<float>.Zero, twoGaps);
        return Vector.MaxNative(slope * room * room, upgradeValue);
    }

    private static Vector<float> Lanes(double value) => Vector.Create((float)value);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepWithoutPremium(Flows chances)
    {
        var (regular, lost) = (Lanes(chances.RegularSales), Lanes(chances.PremiumSales * market.PremiumLoss));
        ref var row = ref grid.Known(0);
        ref var result = ref grid.Fresh(0);
        result = row - (lost.ToScalar() + (float)(chances.RegularSales * market.RegularLoss));
        for (nint column = 1, last = market.OtherUnits; column <= last; column += Vector<float>.Count)
        {
            var here = Load(ref row, column);
            (here + Vector.MultiplyAddEstimate(regular, Load(ref row, column - 1) - here, -lost)).StoreUnsafe(ref result, (nuint)column);
        }
    }
}
