using System.Text.Json.Serialization;
using Headroom.Domain;
using Headroom.Optimization.UpgradePricing;
using MathNet.Numerics.Distributions;

namespace Headroom.Simulation;

/// <param name="ClickShare">The share of mails that are clicked.</param>
/// <param name="ZeroShare">The share who would pay nothing. The rest would pay up to the retail gap.</param>
/// <param name="Beta">How their willingness is spread over the gap. Left out, evenly.</param>
/// <param name="DeskShare">The share of arriving guests who are offered an upgrade at the desk.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record GuestProfile(double ClickShare, double ZeroShare = 0, BetaShape? Beta = null, double DeskShare = 0.15)
{
    public static IReadOnlyDictionary<string, GuestProfile> Named { get; } =
        new Dictionary<string, GuestProfile> { ["cautious"] = new(ClickShare: 0.25, ZeroShare: 0.5), ["keen"] = new(ClickShare: 0.7) };

    /// <summary>The share who would pay this share of the gap, or for 0 any fee at all.</summary>
    public double Acceptance(double feeShare) =>
        new Willingness { ZeroShare = ZeroShare, Beta = Beta }.Acceptance(Math.Max(feeShare, double.Epsilon), gap: 1);

    public FieldErrors Validate()
    {
        var errors = new FieldErrors();
        errors.RequireBetween(ClickShare, 0.0, 1.0, "clickShare");
        errors.RequireBetween(ZeroShare, 0.0, 1.0, "zeroShare");
        errors.RequireBetween(DeskShare, 0.0, 1.0, "deskShare");
        errors.RequireBetween(Beta?.A, 0.1, 100, "beta.a");
        errors.RequireBetween(Beta?.B, 0.1, 100, "beta.b");
        return errors;
    }
}

/// <summary>A guest's behaviour follows from the seed and their booking alone, not from who else was asked, or when.</summary>
public sealed class SimulatedGuests(GuestProfile profile, int seed)
{
    public bool Clicks(string bookingId, int mailNumber) => Draw(bookingId, $"click {mailNumber}") < profile.ClickShare;

    public bool IsAskedAtTheDesk(string bookingId) => Draw(bookingId, "desk") < profile.DeskShare;

    /// <summary>The most they would pay, as a share of the retail gap.</summary>
    public double Willingness(string bookingId) =>
        Draw(bookingId, "pays") < profile.ZeroShare ? 0
        : profile.Beta is { } shape ? Beta.InvCDF(shape.A, shape.B, Draw(bookingId, "willingness"))
        : Draw(bookingId, "willingness");

    /// <returns>The offer that leaves the guest the most to spare, or null if each costs more than they would pay.</returns>
    public static TOffer? Choose<TOffer>(
        double willingness,
        IEnumerable<TOffer> offers,
        Func<TOffer, (decimal Fee, decimal RetailGap)> price
    )
        where TOffer : class
    {
        return offers.Where(offer => Spare(offer) >= 0).MaxBy(Spare);

        decimal Spare(TOffer offer) => ((decimal)willingness * price(offer).RetailGap) - price(offer).Fee;
    }

    private double Draw(string bookingId, string question) => Lottery.Draw($"{seed}/{bookingId}/{question}");
}
