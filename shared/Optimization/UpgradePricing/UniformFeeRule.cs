using System.Numerics;
using System.Runtime.CompilerServices;

namespace Headroom.Optimization.UpgradePricing;

/// <summary>The closed form for uniform willingness and a range of fees: halfway between the gap and the cost of the move.</summary>
internal sealed class UniformFeeRule(double gap, double least, double most, double payingShare) : FeeRule
{
    public Lanes Vectorized => new(gap, least, most, payingShare);

    public bool AllowsAnyFee => least == 0 && most == gap;

    public AnyFeeLanes VectorizedForAnyFee => new(gap, payingShare);

    public override FeeChoice Best(double upgradeValue)
    {
        var fee = Math.Clamp((gap - upgradeValue) / 2, least, most);
        var acceptance = payingShare * (1 - (fee / gap));
        var paid = new FeeChoice(fee, acceptance, acceptance * (fee + upgradeValue));

        // A free upgrade also moves the guests who would pay nothing.
        return least == 0 && (fee == 0 || upgradeValue > paid.Gain) ? new FeeChoice(0, 1, upgradeValue) : paid;
    }

    internal readonly struct Lanes(double gap, double least, double most, double payingShare) : IClickGain
    {
        private readonly Vector<double> gap = new(gap);
        private readonly Vector<double> least = new(least);
        private readonly Vector<double> most = new(most);
        private readonly Vector<double> slope = new(payingShare / gap);
        private readonly Vector<double> freeAcceptance = new(least == 0 ? 1 : 0);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> Of(Vector<double> upgradeValue)
        {
            var fee = Vector.ClampNative((gap - upgradeValue) * 0.5, least, most);
            var paid = slope * (gap - fee) * (fee + upgradeValue);
            return Vector.MaxNative(Vector.MaxNative(paid, freeAcceptance * upgradeValue), Vector<double>.Zero);
        }
    }

    /// <summary>With no bound on the fee, the gain is (gap + Δ)² / 4·gap from those who pay, unless a free upgrade gains more.</summary>
    internal readonly struct AnyFeeLanes(double gap, double payingShare) : IClickGain
    {
        private readonly Vector<double> gap = new(gap);
        private readonly Vector<double> twoGaps = new(2 * gap);
        private readonly Vector<double> slope = new(payingShare / (4 * gap));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> Of(Vector<double> upgradeValue)
        {
            var room = Vector.ClampNative(gap + upgradeValue, Vector<double>.Zero, twoGaps);
            return Vector.MaxNative(slope * room * room, upgradeValue);
        }
    }
}
