using CsCheck;
using Headroom.Optimization.LeadTimeContracts;

namespace Headroom.Unit.Tests.LeadTimeContracts;

internal static class Problems
{
    /// <summary>The example of section 3.5.</summary>
    public static ContractProblem Paper { get; } =
        new()
        {
            CommonPeriods = 2,
            CustomPeriods = 2,
            Market = Market.Different,
            Manufacturer = new() { HoldingCost = 2, PenaltyCost = 3 },
            Retail = new() { HoldingCost = 2, PenaltyCost = 3 },
            Retailers = [Retailer(0.8, 7, 7), Retailer(1.5, 1.5, 1.5)],
        };

    public static Gen<Market> Markets { get; } = Seeded.OneOf(Enum.GetValues<Market>());

    public static Retailer Retailer(double costScale, params double[] variances) =>
        new()
        {
            CostScale = costScale,
            CostCap = 10,
            Variances = variances,
        };

    public static ContractProblem Split(this ContractProblem problem, int commonPeriods) =>
        problem with
        {
            CommonPeriods = commonPeriods,
            CustomPeriods = problem.ProductionPeriods - commonPeriods,
        };

    /// <summary>Scaling both retail costs scales the cost ratio and leaves the thresholds alone.</summary>
    public static ContractProblem ScaleRetail(this ContractProblem problem, double factor) =>
        problem with
        {
            Retail = new() { HoldingCost = factor * problem.Retail.HoldingCost, PenaltyCost = factor * problem.Retail.PenaltyCost },
        };

    public static Gen<ContractProblem> Small(Market market) => Small(market, Gen.Int[1, 4]);

    public static Gen<ContractProblem> Small(Market market, Gen<int> retailerCounts) =>
        from common in Gen.Int[0, 2]
        from custom in Gen.Int[0, 2]
        from products in Gen.Int[1, 3]
        from count in retailerCounts
        from manufacturer in Costs
        from retail in Costs
        from retailers in Retailers(market, products).Array[count]
        select new ContractProblem
        {
            CommonPeriods = common,
            CustomPeriods = custom,
            Market = market,
            Manufacturer = manufacturer,
            Retail = retail,
            Retailers = retailers,
        };

    private static Gen<StockCosts> Costs =>
        from holding in Between(1, 3)
        from penalty in Between(1, 6)
        select new StockCosts { HoldingCost = holding, PenaltyCost = penalty };

    private static Gen<Retailer> Retailers(Market market, int products) =>
        from scale in Between(0.2, 2.5)
        from cap in market is Market.Same ? Gen.Const(10.0) : Between(0, 20)
        from variances in Gen.Frequency((4, Between(0.1, 30)), (1, Gen.Const(0.0))).Array[products].Where(all => all.Sum() > 0)
        from means in Between(10, 50).Array[products]
        select new Retailer
        {
            CostScale = scale,
            CostCap = cap,
            Variances = variances,
            Means = means,
        };

    /// <summary>Evenly spread: CsCheck's own doubles favour round numbers, and so ties.</summary>
    private static Gen<double> Between(double least, double most) =>
        Gen.Int[0, 99_991].Select(step => least + (most - least) * step / 99_991);
}
