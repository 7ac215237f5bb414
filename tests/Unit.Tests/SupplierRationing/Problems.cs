using CsCheck;
using Headroom.Optimization.SupplierRationing;

namespace Headroom.Unit.Tests.SupplierRationing;

internal static class Problems
{
    /// <summary>Costs that make the paper's orders of suppliers and classes safe, with the suppliers shuffled.</summary>
    public static Gen<SupplyProblem> Orderly => Small(random => Draw(random, orderly: true));

    /// <summary>The same classes, but any usage and holding costs.</summary>
    public static Gen<SupplyProblem> AnySuppliers => Small(random => Draw(random, orderly: false));

    public static Gen<SupplyProblem> WithAdditions => Small(random => AddUnits(Draw(random, orderly: true), random));

    public static Gen<SupplyProblem> WithProducts => Small(random => Grade(Draw(random, orderly: true), random));

    /// <summary>Every option at once, and classes whose waiting costs and drops follow no order.</summary>
    public static Gen<SupplyProblem> Any =>
        Small(random =>
        {
            var problem = Disorder(Draw(random, orderly: random.Next(2) == 0), random);
            return random.Next(3) switch
            {
                0 => AddUnits(problem, random),
                1 => Grade(problem, random),
                _ => problem,
            };
        });

    private static Gen<SupplyProblem> Small(Func<Random, SupplyProblem> draw) => Gen.Int.Select(seed => draw(new(seed)));

    private static SupplyProblem Draw(Random random, bool orderly)
    {
        var (suppliers, classes) = (random.Next(orderly ? 1 : 2, 4), random.Next(1, 4));
        var (usage, holding, waiting) = (Amounts(random, suppliers, 6), Amounts(random, suppliers, 1), Amounts(random, classes, 1));
        var patience = (Patience)random.Next(3);
        var (price, stay) = (2 + (4 * random.NextDouble()), random.NextDouble());
        Array.Reverse(holding);
        if (!orderly)
        {
            random.Shuffle(holding);
        }

        return new()
        {
            Periods = random.Next(2, 9),
            Patience = patience,
            HeuristicSeasons = 0,
            Suppliers =
            [
                .. usage
                    .Select(
                        (cost, index) =>
                            new Supplier
                            {
                                Capacity = random.Next(4),
                                UsageCost = cost,
                                HoldingCost = holding[index],
                            }
                    )
                    .OrderBy(_ => random.Next()),
            ],
            Classes =
            [
                .. waiting.Select(
                    (cost, index) =>
                        new CustomerClass
                        {
                            Price = price * Math.Pow(2.2, index),
                            WaitingCost = cost,
                            Arrival = (0.2 + (0.4 * random.NextDouble())) / classes,
                            Profile = random.Next(3) == 0 ? [2, 3, 2.5] : null,
                        }
                ),
            ],
            Regimes =
                random.Next(3) > 0
                    ? null
                    :
                    [
                        new() { DemandFactors = [.. waiting.Select(_ => random.NextDouble())], Transitions = [stay, 1 - stay] },
                        new() { DemandFactors = [.. waiting.Select(_ => 1.3)], Transitions = [0.2, 0.8] },
                    ],
        };
    }

    /// <summary>Rising, and in steps coarse enough to bring ties and zeros.</summary>
    private static double[] Amounts(Random random, int count, double most) =>
        [.. Enumerable.Range(0, count).Select(_ => most * random.Next(6) / 5).Order()];

    private static SupplyProblem AddUnits(SupplyProblem problem, Random random) =>
        problem with
        {
            Suppliers =
            [
                .. problem.Suppliers.Select(supplier =>
                    supplier with
                    {
                        Capacity = random.Next(3),
                        Additions = [new(random.Next(1, problem.Periods + 1), random.Next(3))],
                    }
                ),
            ],
        };

    private static SupplyProblem Grade(SupplyProblem problem, Random random) =>
        problem with
        {
            Suppliers = [.. problem.Suppliers.Select(supplier => supplier with { Quality = 1 + (0.5 * random.Next(3)) })],
            Classes = [.. problem.Classes.Select(@class => @class with { Valuation = @class.Price * random.Next(2, 9) })],
        };

    private static SupplyProblem Disorder(SupplyProblem problem, Random random)
    {
        var (price, drop) = (3.0, -1);
        var classes = problem.Classes.Select(
            (@class, index) =>
            {
                drop = random.Next(drop, index + 1);
                var limited = problem.Patience is Patience.Limited;
                return @class with
                {
                    Price = price += 1 + (3 * random.NextDouble()),
                    WaitingCost = random.NextDouble(),
                    DropsTo = limited && drop >= 0 ? drop : null,
                    Leaves = limited && drop < 0,
                };
            }
        );
        return problem with { Classes = [.. classes], InitialRegime = random.Next(problem.RegimeCount) };
    }
}
