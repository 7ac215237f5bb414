using Headroom.Optimization.SupplierRationing;
using static Headroom.Unit.Tests.SupplierRationing.Instances;

namespace Headroom.Unit.Tests.SupplierRationing;

/// <summary>The figures printed in Shen and Yu (2019). Levels are the lower class's in periods 1 to 6, a digit each.</summary>
public sealed class PaperTests
{
    [Theory]
    [InlineData(8, 12, 4, "433333 221111 000000 000000 000000")]
    [InlineData(10, 10, 2, "666555 444433 322222 111111 000000")]
    [InlineData(12, 8, 0, "988877 666655 554444 333332 222221")]
    public void Table_1_is_reproduced(int low, int high, int firstWaitingCost, string printed) =>
        Assert.Equal(
            printed.Split(' '),
            Enumerable
                .Range(0, 5)
                .Select(row => Levels(Study((4, 8), (1, 1), (1, 1), (low, high), (firstWaitingCost + (2 * row), 20 - high))))
        );

    [Theory]
    [InlineData(2, 10, 0)]
    [InlineData(6, 6, 6)]
    [InlineData(10, 2, 12)]
    [InlineData(4, 2, 6)]
    public void Table_2_is_reproduced_in_the_papers_order_of_suppliers(int firstUsage, int secondUsage, int firstHolding)
    {
        var levels = Enumerable
            .Range(0, 5)
            .Select(holding =>
            {
                var problem = Study((4, 8), (firstUsage, secondUsage), (firstHolding, holding), (4, 16), (1, 1));
                return Digits(LevelRecursion.Solve(problem, new(problem), StockLine.Of(problem, [0, 1], _ => 0), _ => { }).Levels[0]);
            });

        Assert.Equal(["444444", "222222", "111111", "111111", "000000"], levels);
    }

    [Theory]
    [InlineData(16, 4, "666555")]
    [InlineData(4, 16, "666555")]
    [InlineData(0, 8, "666555")]
    [InlineData(4, 4, "666555")]
    [InlineData(0, 4, "444444")] // Printed as 554444, with only 4 units.
    public void Table_3_is_reproduced(int first, int second, string levels) =>
        Assert.Equal(levels, Levels(Study((first, second), (1, 1), (1, 1), (10, 10), (2, 10))));

    [Theory]
    [InlineData(8, 8, 1, 1, 2, 6, 48.0)]
    [InlineData(8, 8, 1, 1, 6, 10, 111.7)]
    [InlineData(8, 8, 1, 1, 10, 18, 207.5)] // Headed (10, 16).
    [InlineData(8, 8, 1, 1, 10, 26, 271.6)]
    [InlineData(8, 8, 1, 3, 6, 20, 175.8)]
    [InlineData(8, 8, 5, 7, 6, 20, 119.1)]
    [InlineData(8, 8, 5, 16, 6, 20, 111.5)]
    [InlineData(0, 4, 1, 3, 4, 12, 35.8)]
    [InlineData(6, 4, 1, 3, 4, 12, 84.2)]
    [InlineData(3, 13, 1, 3, 4, 12, 85.9)]
    public void Table_4s_sampled_optima_are_met(int first, int second, int firstUsage, int secondUsage, int low, int high, double printed)
    {
        var plan = Study((first, second), (firstUsage, secondUsage), (0, 0), (low, high), (0, 0)).Solve();

        Assert.Equal(printed, plan.ExpectedProfit, 0.3);
        Assert.True(plan.ProvenOptimal);
    }

    [Fact]
    public void Lemma_1_fails_where_the_cheaper_supplier_is_also_cheaper_to_hold()
    {
        var problem = Study((4, 8), (2, 10), (0, 4), (4, 16), (1, 1));
        var plan = problem.Solve();

        Assert.Equal([-269.89, -117.84], plan.OrdersCompared.Select(order => Math.Round(order.ExpectedProfit, 2)));
        Assert.Equal([new(1, 8), new(0, 4)], plan.Draws);
        Assert.False(plan.ProvenOptimal);
        Assert.Contains("also cheaper to hold", plan.Optimality);
        Assert.Equal(PlainRecursion.Optimum(problem), plan.ExpectedProfit, 1e-6);
    }

    [Fact]
    public void The_order_of_classes_is_not_proven_where_the_lower_class_costs_more_to_keep_waiting()
    {
        var plan = Study((4, 8), (1, 1), (1, 1), (2, 16), (6, 1)).Solve();

        Assert.False(plan.ProvenOptimal);
        Assert.Null(plan.UpperBound);
        Assert.Contains("lower class", plan.Optimality);
    }

    private static string Levels(SupplyProblem problem) => Digits(problem.Solve().ProtectionLevels);

    private static string Digits(IEnumerable<IReadOnlyList<int>> levels) => string.Concat(levels.Take(6).Select(period => period[0]));
}
