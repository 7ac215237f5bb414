using CsCheck;
using Headroom.Optimization.SupplierRationing;

namespace Headroom.Unit.Tests.SupplierRationing;

public sealed class SolverTests
{
    private const double Rounding = 1e-8;

    [Fact]
    public void The_decomposition_is_optimal_where_the_papers_orders_are_safe() =>
        Problems.Orderly.ForAll(problem =>
        {
            var plan = problem.Solve();

            Assert.Equal(PlainRecursion.Optimum(problem), plan.ExpectedProfit, Rounding);
            Assert.True(plan.ProvenOptimal || problem.Patience is Patience.Limited, plan.Optimality);
            Assert.Single(plan.OrdersCompared);
        });

    [Fact]
    public void Additions_to_one_supplier_are_planned_optimally() =>
        Problems
            .WithAdditions.Where(problem => problem is { Suppliers.Count: 1, Patience: not Patience.Limited })
            .ForAll(problem =>
            {
                var plan = problem.Solve();

                Assert.Equal(PlainRecursion.Optimum(problem), plan.ExpectedProfit, Rounding);
                Assert.True(plan.ProvenOptimal, plan.Optimality);
            });

    [Fact]
    public void The_policy_earns_what_the_plan_says_and_every_proof_and_bound_is_true() =>
        Problems.Any.ForAll(problem => Compare(problem), 400);

    [Fact]
    public void Comparing_orders_wins_back_most_of_what_lemma_1_loses()
    {
        var (loss, firstOrderLoss) = Study(Problems.AnySuppliers);

        Assert.InRange(loss, 0, firstOrderLoss / 2);
    }

    [Fact]
    public void A_fixed_line_of_added_units_loses_a_few_percent() => Assert.InRange(Study(Problems.WithAdditions).Loss, 0, 0.05);

    [Fact]
    public void Protection_levels_for_several_products_lose_under_one_percent() =>
        Assert.InRange(Study(Problems.WithProducts).Loss, 0, 0.01);

    [Fact]
    public void A_large_problem_is_solved_and_beats_the_heuristic()
    {
        var plan = (Instances.Large(Patience.Patient, orderly: true) with { HeuristicSeasons = 50 }).Solve();

        Assert.True(plan.ProvenOptimal);
        Assert.Equal(5_000, plan.ProtectionLevels.Count);
        Assert.True(plan.ExpectedProfit > plan.Heuristic!.ExpectedProfit + (4 * plan.Heuristic.StandardError));
    }

    [Fact]
    public void Too_many_orders_to_try_are_searched_to_near_the_bound()
    {
        var large = Instances.Large(Patience.Impatient, orderly: false);
        var plan = (
            large with
            {
                Periods = 500,
                HeuristicSeasons = 0,
                Suppliers =
                [
                    .. large.Suppliers.Select(supplier => supplier with { Capacity = 5, HoldingCost = 10 * supplier.HoldingCost }),
                ],
            }
        ).Solve();

        Assert.InRange(
            plan.UpperBound!.Value - plan.ExpectedProfit,
            0,
            (plan.UpperBound.Value - plan.OrdersCompared[0].ExpectedProfit) / 10
        );
    }

    [Theory]
    [InlineData(3, 70)]
    [InlineData(3, 90)]
    [InlineData(6, 70)]
    [InlineData(6, 90)]
    public void Cheap_additions_beside_dear_stock_are_not_proven_but_the_bound_is_close(int added, int dearCost)
    {
        CapacityAddition[] additions = [new(20, added), new(40, added), new(60, added), new(80, added)];
        var problem = new SupplyProblem
        {
            Periods = 100,
            Patience = Patience.Impatient,
            HeuristicSeasons = 0,
            Suppliers =
            [
                new()
                {
                    Capacity = 5,
                    UsageCost = 50,
                    Additions = additions,
                },
                new() { Capacity = 20, UsageCost = dearCost },
            ],
            Classes = [new() { Price = 80, Arrival = 0.2 }, new() { Price = 140, Arrival = 0.2 }],
        };
        var (plan, optimum) = (problem.Solve(), PlainRecursion.Optimum(problem));
        TestContext.Current.TestOutputHelper?.WriteLine($"{1 - (plan.ExpectedProfit / optimum):P1} lost");

        Assert.False(plan.ProvenOptimal);
        Assert.InRange(plan.ExpectedProfit, 0.9 * optimum, optimum);
        Assert.InRange(plan.UpperBound!.Value, optimum, 1.01 * optimum);
    }

    /// <summary>Losses against the true optimum, as shares of the optima's total size. The manual quotes the output.</summary>
    private static (double Loss, double FirstOrderLoss) Study(Gen<SupplyProblem> problems)
    {
        var results = new List<(SupplyPlan Plan, double Optimum)>();
        problems.ForAll(problem => results.Add(Compare(problem)), 300);
        var size = results.Sum(result => Math.Abs(result.Optimum));
        var loss = results.Sum(result => result.Optimum - result.Plan.ExpectedProfit) / size;
        var firstOrderLoss = results.Sum(result => result.Optimum - result.Plan.OrdersCompared[0].ExpectedProfit) / size;
        var optimal = results.Count(result => result.Optimum - result.Plan.ExpectedProfit < Rounding);
        TestContext.Current.TestOutputHelper?.WriteLine(
            $"{results.Count(result => result.Plan.ProvenOptimal)} proven, {optimal} optimal, {loss:P2} lost, {firstOrderLoss:P2} by the first order"
        );
        return (loss, firstOrderLoss);
    }

    private static (SupplyPlan Plan, double Optimum) Compare(SupplyProblem problem)
    {
        var (plan, optimum) = (problem.Solve(), PlainRecursion.Optimum(problem));

        Assert.Equal(PlainRecursion.ValueOf(problem.Policy(), problem), plan.ExpectedProfit, Rounding);
        Assert.InRange(optimum, plan.ExpectedProfit - Rounding, (plan.UpperBound ?? double.MaxValue) + Rounding);
        Assert.True(!plan.ProvenOptimal || optimum - plan.ExpectedProfit < Rounding);
        Assert.NotEmpty(plan.Optimality);
        return (plan, optimum);
    }
}
