using System.Runtime.CompilerServices;

namespace Headroom.Optimization.Forecasting;

/// <summary>The bookings to expect between two lead times, corrected for nights on which the class was sold out.</summary>
/// <remarks>
/// What a sold-out night took is only a lower bound on its demand, so it counts as at least the mean of the nights that
/// were still on sale. Where nearly all similar nights were sold out, that mean is taken over the whole last year.
/// </remarks>
internal sealed class Pickup(SimilarNights similarNights)
{
    private const double LeastOpenShare = 0.1;

    private readonly Dictionary<(int Rank, int Point), double> yearMeans = [];

    /// <returns>The bookings that come after this point and before the next nearer one.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Expected(List<PastNight> nights, int rank, int point)
    {
        var (openMean, openShare) = WhileOnSale(nights, rank, point);
        if (openShare < LeastOpenShare && !yearMeans.TryGetValue((rank, point), out openMean))
        {
            var year = similarNights.LastYear().FindAll(night => night.WasWatchedAt(point));
            openMean = yearMeans[(rank, point)] = WhileOnSale(year, rank, point).Mean;
        }

        var (total, weight) = (0.0, 0.0);
        foreach (var night in nights)
        {
            var taken = Taken(night, rank, point);
            total += night.Weight * (taken < openMean && !night.Classes[rank].WasOnSale(point) ? openMean : taken);
            weight += night.Weight;
        }

        return total / weight;
    }

    private static int Taken(PastNight night, int rank, int point) =>
        night.Classes[rank].StillToCome(point) - night.Classes[rank].StillToCome(point - 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Mean, double Share) WhileOnSale(List<PastNight> nights, int rank, int point)
    {
        var (total, open, all) = (0.0, 0.0, 0.0);
        foreach (var night in nights)
        {
            var weight = night.Classes[rank].WasOnSale(point) ? night.Weight : 0;
            (total, open, all) = (total + (weight * Taken(night, rank, point)), open + weight, all + night.Weight);
        }

        return open > 0 ? (total / open, open / all) : (0, 0);
    }
}
