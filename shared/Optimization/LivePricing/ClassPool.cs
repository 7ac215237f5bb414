using Headroom.Optimization.Forecasting;
using MathNet.Numerics.Distributions;

namespace Headroom.Optimization.LivePricing;

/// <summary>Classes that are sold as one product, from <paramref name="Horizon"/> days before the night's end.</summary>
/// <param name="Variance">Of the change in their bookings over that time.</param>
internal sealed record ClassPool(ClassOutlook[] Classes, double Variance, double Horizon)
{
    /// <summary>With hardly any demand, the variance is the cancellations' and no multiple of demand could stand for it.</summary>
    private const double MaxRelativeVariance = 4;

    /// <summary>How many units and bookings count as one. Every count here is in such lots.</summary>
    public int Lot { get; init; } = 1;

    public double Stock => (double)Classes.Sum(each => each.Capacity - each.Booked) / Lot;

    /// <summary>How busy the night turns out, as a multiple of the forecast.</summary>
    private double Level { get; init; } = 1;

    public double Demand(double daysLeft) => Level * Classes.Sum(each => each.Forecast.Demand.At(daysLeft)) / Lot;

    public double Cancellations(double daysLeft) => Classes.Sum(each => each.Booked * each.Forecast.CancelShare.At(daysLeft)) / Lot;

    public double StillToArrive(double daysLeft) => Classes.Sum(each => each.Forecast.StillToArrive.At(daysLeft)) / Lot;

    /// <summary>What is lost when the average booking still to come finds no unit on this night.</summary>
    /// <remarks>
    /// Its whole stay is lost, less what its other nights' units are worth to others. Those nights are taken to be as
    /// tight as this one, so with p for the price, L for the nights and q for the chance of selling out, the loss f solves
    /// f = p·L - (L - 1)·q·f. It runs from the whole stay on a quiet night down to one night's price on a full one.
    /// </remarks>
    /// <param name="sharing">Every pool whose bookings draw on the same units, this one included.</param>
    public double LossOfABooking(params ClassPool[] sharing)
    {
        var (sales, returns) = (sharing.Sum(pool => pool.Demand(Horizon)), sharing.Sum(pool => pool.Cancellations(Horizon)));
        var sellsOut = Normal.CDF(sharing.Sum(pool => pool.Stock) + returns - 0.5, Math.Sqrt(sales + returns) + 1e-9, sales);
        double Loss(ClassForecast each) => each.Price * each.StayNights / (1 + ((each.StayNights - 1) * sellsOut));
        return Demand(Horizon) is > 0 and var demand
            ? Classes.Sum(each => Loss(each.Forecast) * each.Forecast.Demand.At(Horizon)) * Level / Lot / demand
            : Classes.Average(each => Loss(each.Forecast));
    }

    /// <summary>The pool at its mean level of demand between two quantiles. The level is lognormal, with mean 1.</summary>
    public ClassPool Between(double from, double to)
    {
        var demand = Demand(Horizon);
        var excess = Variance - demand - Cancellations(Horizon);
        if (demand <= 0 || excess <= 0)
        {
            return this;
        }

        var sigma = Math.Sqrt(Math.Log(1 + Math.Min(excess / (demand * demand), MaxRelativeVariance)));
        return this with { Level = (MeanBelow(to) - MeanBelow(from)) / (to - from) };

        double MeanBelow(double quantile) => quantile is 0 or 1 ? quantile : Normal.CDF(0, 1, Normal.InvCDF(0, 1, quantile) - sigma);
    }
}
