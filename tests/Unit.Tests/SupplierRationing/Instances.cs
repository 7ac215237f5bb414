using Headroom.Optimization.SupplierRationing;

namespace Headroom.Unit.Tests.SupplierRationing;

internal static class Instances
{
    /// <summary>The paper's studies: two suppliers, two patient classes and 20 periods.</summary>
    public static SupplyProblem Study((int, int) capacity, (int, int) usage, (int, int) holding, (int, int) price, (int, int) waiting) =>
        new()
        {
            Periods = 20,
            HeuristicSeasons = 0,
            Suppliers =
            [
                new()
                {
                    Capacity = capacity.Item1,
                    UsageCost = usage.Item1,
                    HoldingCost = holding.Item1,
                },
                new()
                {
                    Capacity = capacity.Item2,
                    UsageCost = usage.Item2,
                    HoldingCost = holding.Item2,
                },
            ],
            Classes =
            [
                new()
                {
                    Price = price.Item1,
                    WaitingCost = waiting.Item1,
                    Arrival = 0.5,
                },
                new()
                {
                    Price = price.Item2,
                    WaitingCost = waiting.Item2,
                    Arrival = 0.4,
                },
            ],
        };

    /// <summary>10 suppliers, 10 classes, 500 units and 5,000 periods.</summary>
    public static SupplyProblem Large(Patience patience, bool orderly) =>
        new()
        {
            Periods = 5_000,
            Patience = patience,
            Suppliers =
            [
                .. Enumerable
                    .Range(0, 10)
                    .Select(index => new Supplier
                    {
                        Capacity = 50,
                        UsageCost = 40 + (3 * index),
                        HoldingCost = 0.002 * (orderly ? 10 - index : 1 + (index * 7 % 10)),
                    }),
            ],
            Classes =
            [
                .. Enumerable
                    .Range(0, 10)
                    .Select(index => new CustomerClass
                    {
                        Price = 80 + (15 * index),
                        WaitingCost = 0.005 * (1 + index),
                        Arrival = 0.013,
                    }),
            ],
        };
}
