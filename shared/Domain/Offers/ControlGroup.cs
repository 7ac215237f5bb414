namespace Headroom.Domain.Offers;

/// <summary>A booking's place in a campaign's experiment. It is drawn once and kept, whatever the settings become.</summary>
/// <param name="ControlShare">The chance that it had of being held out.</param>
/// <param name="RoomRevenue">What the booking was worth before any offer.</param>
public sealed record Enrolment(string CampaignId, bool IsControl, double ControlShare, decimal RoomRevenue)
{
    public static Enrolment Draw(CampaignSettings campaign, string propertyId, string bookingId, decimal roomRevenue) =>
        new(
            campaign.Id!,
            Lottery.Draw($"control/{propertyId}/{campaign.Id}/{bookingId}") < campaign.ControlShare,
            campaign.ControlShare,
            roomRevenue
        );
}

public static class ControlGroup
{
    /// <summary>With fewer in either group, one cancellation decides the result and the interval cannot be trusted.</summary>
    public const int LeastBookings = 30;

    /// <summary>What the offered bookings gained in all, against the same number that were held out.</summary>
    /// <remarks>
    /// A booking's outcome is the change in its worth since enrolment, which takes the large spread of room rates out of the
    /// noise. Bookings are compared only with those drawn at the same control share, which may have been another season.
    /// </remarks>
    /// <returns>Null while there are too few bookings, and otherwise how many offered bookings the gain is for.</returns>
    public static (Interval Gain, int Bookings)? Measure(IEnumerable<(Enrolment Enrolment, decimal Revenue)> bookings)
    {
        var strata = bookings
            .GroupBy(each => each.Enrolment.ControlShare)
            .Select(stratum => stratum.ToLookup(each => each.Enrolment.IsControl, each => each.Revenue - each.Enrolment.RoomRevenue))
            .Select(groups => (Offered: groups[false].ToList(), Control: groups[true].ToList()))
            .Where(each => Math.Min(each.Offered.Count, each.Control.Count) >= LeastBookings)
            .ToList();
        var parts = strata.SelectMany(each =>
            new (double, IReadOnlyList<decimal>)[] { (each.Offered.Count, each.Offered), (-each.Offered.Count, each.Control) }
        );
        return strata.Count == 0 ? null : (Interval.OfWeightedMeans([.. parts]), strata.Sum(each => each.Offered.Count));
    }
}
