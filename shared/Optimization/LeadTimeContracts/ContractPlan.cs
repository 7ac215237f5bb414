namespace Headroom.Optimization.LeadTimeContracts;

/// <summary>The best contracts. Amounts are per period and unrounded, and lists by retailer are in the problem's order.</summary>
/// <param name="LeadTimes">Periods from order to delivery: 0 from stock, or one more than production takes when made to order.</param>
/// <param name="Payments">
/// Positive from the manufacturer to the retailer, negative the other way. In a centralized chain each is 0: there is one owner.
/// </param>
/// <param name="TotalCost">Everybody's expected inventory cost. Payments cancel out of it.</param>
/// <param name="Postponement">The best contracts for each split of the same production time, indexed by its common periods.</param>
public sealed record ContractPlan(
    Market Market,
    IReadOnlyList<int> LeadTimes,
    IReadOnlyList<double> Payments,
    double TotalCost,
    ManufacturerPlan Manufacturer,
    IReadOnlyList<RetailerPlan> Retailers,
    LeadTimeThresholds Thresholds,
    IReadOnlyList<PostponementPoint> Postponement
);

/// <param name="SafetyStock">Over all products, finished or not.</param>
/// <param name="BaseStock">
/// Each period, start enough to bring all stock, finished or not, up to this plus the orders in hand.
/// Null if a retailer that is served from stock has no means.
/// </param>
/// <param name="NetCost">Inventory cost plus payments.</param>
public sealed record ManufacturerPlan(double SafetyStock, double? BaseStock, double InventoryCost, double NetCost);

/// <param name="SafetyStocks">By product.</param>
/// <param name="BaseStocks">By product, the level to which it orders up, counting what is on order. Null if it has no means.</param>
/// <param name="NetCost">Inventory cost less its payment.</param>
public sealed record RetailerPlan(
    string? Name,
    IReadOnlyList<double> SafetyStocks,
    IReadOnlyList<double>? BaseStocks,
    double InventoryCost,
    double NetCost
);

/// <summary>How the best lead times depend on the cost ratio.</summary>
/// <param name="CostRatio">This problem's: what uncertain demand costs in retail, over what it costs the manufacturer.</param>
/// <param name="Lower">Up to this ratio every retailer's goods are made to order.</param>
/// <param name="Upper">Above this ratio every retailer is served from stock.</param>
/// <param name="Ranges">By rising ratio, from 0.</param>
public sealed record LeadTimeThresholds(double CostRatio, double Lower, double Upper, IReadOnlyList<RatioRange> Ranges);

/// <summary>These lead times are best above one cost ratio, up to and including the next range's.</summary>
public sealed record RatioRange(double Above, IReadOnlyList<int> LeadTimes);

/// <summary>The plan's main figures, had production been split this way.</summary>
public sealed record PostponementPoint(
    int CommonPeriods,
    int CustomPeriods,
    IReadOnlyList<int> LeadTimes,
    double TotalCost,
    double ManufacturerNetCost,
    double LowerThreshold,
    double UpperThreshold
);
