using Headroom.Optimization.EmergencyReservation;

namespace Headroom.Unit.Tests.EmergencyReservation;

/// <summary>Hu, Li, Byon and Lawrence (2015) in whole units. Their demand is continuous, so their percentages differ.</summary>
public sealed class PaperTests
{
    [Fact]
    public void Study_1_finds_period_high_first_near_the_optimum_and_far_ahead_of_limit_high_first()
    {
        var results = Settings(secondCost: 3)
            .Select(model =>
                (
                    Best: Profit(new OptimalService(model)),
                    Period: Profit(new HeuristicService(model, ServicePriority.PeriodHigh, ReservationRule.Optimal)),
                    Limit: Profit(new HeuristicService(model, ServicePriority.LimitHigh, ReservationRule.Optimal))
                )
            )
            .ToList();

        // Printed: 0.66%, 53.61%, and ahead in every setting.
        Assert.Equal(1.37, results.Average(each => 100 * (each.Best - each.Period) / Math.Abs(each.Best)), 0.005);
        Assert.Equal(60, results.Average(each => 100 * (each.Period - each.Limit) / Math.Abs(each.Limit)), 0.5);
        Assert.Contains(results, each => each.Limit > each.Period + 1e-6);
    }

    [Fact]
    public void Study_2_finds_that_no_reserve_loses_most_and_neither_simple_reserve_always_wins()
    {
        var losses = Settings(secondCost: 1).Select(Losses).ToList();

        Assert.All(losses, loss => Assert.Equal(0, loss[ReservationRule.Optimal], 1e-6));
        Assert.Equal(ReservationRule.None, Enum.GetValues<ReservationRule>().MaxBy(rule => losses.Average(loss => loss[rule])));
        Assert.Contains(losses, loss => loss[ReservationRule.Average] > loss[ReservationRule.Minimal] + 1e-6);
        Assert.Contains(losses, loss => loss[ReservationRule.Minimal] > loss[ReservationRule.Average] + 1e-6);

        static Dictionary<ReservationRule, double> Losses(ReserveModel model)
        {
            var best = Profit(new OptimalService(model));
            return Enum.GetValues<ReservationRule>()
                .ToDictionary(
                    rule => rule,
                    rule => (best - Profit(new HeuristicService(model, ServicePriority.PeriodHigh, rule))) / Math.Abs(best)
                );
        }
    }

    [Fact]
    public void Lemma_4_2_period_types_follow_limit_types_until_the_end_is_near()
    {
        // 2 + 3a overtakes 15 + 2a once the annuity a exceeds 13, which at 0.98 takes 15 periods.
        var plan = Problems.Study(periods: 18).Solve();

        Assert.Equal(1, plan.LimitHigh);
        Assert.Equal([.. Enumerable.Repeat(1, 4), .. Enumerable.Repeat(0, 14)], plan.Periods.Select(period => period.PeriodHigh));
    }

    [Fact]
    public void Section_4_3_minimal_reservations_are_newsvendor_quantities()
    {
        var plan = Problems.Study(emergencyRevenue: 50).Solve();

        // The fractiles are 1 - 17/50 and 1 - 5/50, and the second falls exactly on 9 of 10.
        Assert.Equal([17, 5], plan.Periods[^1].MaximalLosses);
        Assert.Equal([7, 9], plan.Periods[^1].MinimalReservations);
        Assert.Equal(50 * 5.5 * (1 - Math.Pow(0.98, 8)) / 0.02, plan.EmergencyRevenue, 1e-9);
    }

    [Fact]
    public void Theorems_5_2_to_5_5_say_which_regions_exist() =>
        Problems.Short.ForAll(
            problem =>
            {
                var plan = (problem with { MaxBacklog = 12 }).Solve();
                var (terms, regions) = (plan.Periods[0], plan.Policy[0].Region);
                var bothWaiting = regions.Skip(1).SelectMany(row => row.Skip(1)).ToHashSet();

                if (problem.Capacity <= terms.MinimalReservations.Min())
                {
                    Assert.Equal([ReserveRegion.FullReservation], bothWaiting);
                }
                else if (problem.Capacity <= terms.MinimalReservations.Max())
                {
                    Assert.Equal([ReserveRegion.OnlyHigh], bothWaiting);
                }
                else
                {
                    Assert.DoesNotContain(ReserveRegion.FullReservation, bothWaiting);
                    Assert.True(terms.PeriodHigh != plan.LimitHigh || !bothWaiting.Contains(ReserveRegion.OnlyLow));
                }
            },
            count: 300
        );

    [Fact]
    public void Section_5_3_the_low_class_can_go_first_and_equal_totals_leave_equal_backlogs()
    {
        var grid = Problems.Study(capacity: 15, periods: 12).Solve().Policy[0];
        var cells = grid.Backlogs[0]
            .Skip(1)
            .SelectMany(_ => grid.Backlogs[1].Skip(1), (first, second) => new ByClass(first, second))
            .ToList();
        var diagonals = cells
            .Where(cell => grid.Region[cell.First][cell.Second] is ReserveRegion.DiagonalStable)
            .GroupBy(cell => cell.Total, cell => cell - ByClass.Of(index => grid.Served[index][cell.First][cell.Second]))
            .ToList();

        Assert.Contains(cells, cell => grid.Region[cell.First][cell.Second] is ReserveRegion.OnlyLow);
        Assert.NotEmpty(diagonals);
        Assert.All(diagonals, left => Assert.Single(left.Distinct()));
    }

    private static double Profit(ServiceRule rule) => new BacklogSearch(rule).Value(new(null, 1, CancellationToken.None)).Profit;

    private static IEnumerable<ReserveModel> Settings(double secondCost) =>
        from capacity in new[] { 5, 10, 15, 20, 25 }
        from emergencyRevenue in new[] { 20, 30, 40, 50 }
        from periods in new[] { 6, 8, 10, 12 }
        select new ReserveModel(Problems.Study(capacity, emergencyRevenue, periods, secondCost));
}
