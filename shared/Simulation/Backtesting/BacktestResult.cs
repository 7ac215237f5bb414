using Headroom.Domain;
using Headroom.Domain.Offers;

namespace Headroom.Simulation.Backtesting;

public static class StrategyNames
{
    public const string None = "none",
        Desk = "desk",
        FixedFee = "fixed-fee",
        FixedFeeChoice = "fixed-fee-choice";
    public const string Paper = "paper",
        Headroom = "headroom";
}

/// <param name="RoomRevenue">Of the arrivals tested, with no upgrades, for scale.</param>
/// <param name="Learned">What Headroom believed of the guests at the end, with the first seed.</param>
public sealed record BacktestResult(
    string Property,
    string Currency,
    DateOnly From,
    DateOnly To,
    GuestProfile Guests,
    int Seeds,
    int Arrivals,
    decimal RoomRevenue,
    IReadOnlyDictionary<string, StrategyResult> Strategies,
    GuestResponse Assumed,
    GuestResponse Learned,
    IReadOnlyList<ForecastError> ForecastErrors
)
{
    public string Note { get; } = "The bookings are the history's own. Every guest's response to an offer is simulated.";
}

/// <summary>Means over the seeds.</summary>
/// <param name="Fees">After refunds to guests who cancelled.</param>
/// <param name="Displaced">Room revenue lost against selling no upgrades. Negative where upgrades made room for more bookings.</param>
/// <param name="Settings">For a fixed fee, those that did best.</param>
public sealed record StrategyResult(
    decimal Fees,
    decimal Displaced,
    decimal NetGain,
    decimal Mails,
    decimal Upgrades,
    StrategyIntervals Intervals,
    IReadOnlyList<MonthGain> Months,
    FixedFeeSettings? Settings = null
);

/// <summary>They cover the luck of the draw of guests, and nothing else.</summary>
/// <param name="HeadroomAhead">Headroom's net gain less this strategy's, seed by seed.</param>
public sealed record StrategyIntervals(
    Interval Fees,
    Interval Displaced,
    Interval NetGain,
    Interval Mails,
    Interval Upgrades,
    Interval HeadroomAhead
);

/// <param name="Month">Its first day. Fees and lost bookings count in their month of arrival.</param>
public sealed record MonthGain(DateOnly Month, decimal NetGain);
