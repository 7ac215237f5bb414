using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace Headroom.Simulation;

/// <param name="ClickShare">The share of mails that are clicked.</param>
/// <param name="ZeroShare">The share who would pay nothing. The rest would pay anything up to the retail gap, evenly spread.</param>
public sealed record GuestProfile(double ClickShare, double ZeroShare)
{
    public static IReadOnlyDictionary<string, GuestProfile> Named { get; } = new Dictionary<string, GuestProfile>
    {
        ["cautious"] = new(0.25, 0.5),
        ["keen"] = new(0.7, 0),
    };
}

/// <summary>
/// Each guest's behaviour follows from the seed and their booking alone, so it does not depend on who else was asked, or when.
/// </summary>
public sealed class SimulatedGuests(GuestProfile profile, int seed)
{
    public bool Clicks(string bookingId, int mailNumber) => Draw(bookingId, $"click {mailNumber}") < profile.ClickShare;

    /// <returns>The offer that leaves the guest the most to spare, or null if each costs more than they would pay.</returns>
    public TOffer? Choose<TOffer>(string bookingId, IEnumerable<TOffer> offers, Func<TOffer, (decimal Fee, decimal RetailGap)> price)
        where TOffer : class
    {
        var shareOfGap = Draw(bookingId, "pays") < profile.ZeroShare ? 0 : (decimal)Draw(bookingId, "willingness");
        return offers.Where(offer => Spare(offer) >= 0).MaxBy(Spare);

        decimal Spare(TOffer offer) => (shareOfGap * price(offer).RetailGap) - price(offer).Fee;
    }

    private double Draw(string bookingId, string question) =>
        BinaryPrimitives.ReadUInt32LittleEndian(
            SHA256.HashData(Encoding.UTF8.GetBytes($"{seed}/{bookingId}/{question}"))) / (uint.MaxValue + 1.0);
}
