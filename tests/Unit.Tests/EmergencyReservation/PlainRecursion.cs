using Headroom.Optimization.EmergencyReservation;

namespace Headroom.Unit.Tests.EmergencyReservation;

/// <summary>The paper's recursion as it is written: every allowed decision in every state reached, with no cap on backlogs.</summary>
internal sealed class PlainRecursion(ReserveProblem problem, PlainRecursion.Choices? choices = null)
{
    public delegate IEnumerable<(int First, int Second)> Choices(int period, int first, int second);

    private readonly Dictionary<(int, int, int), double> values = [];
    private readonly Dictionary<(int, int, int), double> expectations = [];

    public double Opening => Value(1, problem.Classes[0].Backlog, problem.Classes[1].Backlog);

    public static PlainRecursion Following(ReserveProblem problem, ServicePriority priority, ReservationRule reservation)
    {
        return new(problem, (period, first, second) => Choose(problem.Periods - period + 1, [first, second]));

        IEnumerable<(int, int)> Choose(int left, int[] waiting)
        {
            var high = HighClass(problem, left);
            var ahead = priority is ServicePriority.PeriodHigh ? high : HighClass(problem, 500);
            var (forHigh, forLow) = (MinimalReservation(problem, high, left), MinimalReservation(problem, 1 - high, left));
            var reserves = reservation switch
            {
                ReservationRule.None => [0],
                ReservationRule.Average => [(int)Math.Ceiling((forHigh + forLow) / 2.0)],
                ReservationRule.Minimal => [waiting[high] <= problem.Capacity - forLow ? forLow : forHigh],
                _ => Enumerable.Range(0, problem.Capacity + 1),
            };
            foreach (var units in reserves.Select(reserve => Math.Max(0, problem.Capacity - reserve)))
            {
                var served = new int[2];
                served[ahead] = Math.Min(units, waiting[ahead]);
                served[1 - ahead] = Math.Min(units - served[ahead], waiting[1 - ahead]);
                yield return (served[0], served[1]);
            }
        }
    }

    public double Value(int period, int first, int second)
    {
        if (period > problem.Periods)
        {
            return 0;
        }

        if (!values.TryGetValue((period, first, second), out var value))
        {
            var allowed = (choices ?? Any)(period, first, second);
            value = values[(period, first, second)] = allowed.Max(served => Profit(period, first, second, served));
        }

        return value;
    }

    public double Profit(int period, int first, int second, (int First, int Second) served)
    {
        var (one, two) = (problem.Classes[0], problem.Classes[1]);
        var reserve = problem.Capacity - served.First - served.Second;
        var (firstLeft, secondLeft) = (first - served.First, second - served.Second);
        Assert.True(reserve >= 0 && firstLeft >= 0 && secondLeft >= 0 && served is ( >= 0, >= 0));

        var lost = problem.Emergency.Demand.Pmf!.Select((chance, units) => chance * Math.Max(0, units - reserve)).Sum();
        return one.Revenue * served.First
            + two.Revenue * served.Second
            - one.BacklogCost * firstLeft
            - two.BacklogCost * secondLeft
            - problem.Emergency.Revenue * lost
            + problem.Discount * Expected(period + 1, firstLeft, secondLeft);
    }

    private double Expected(int period, int first, int second)
    {
        if (!expectations.TryGetValue((period, first, second), out var expected))
        {
            expected = expectations[(period, first, second)] = (
                from one in problem.Classes[0].Demand.Pmf!.Index()
                from two in problem.Classes[1].Demand.Pmf!.Index()
                select one.Item * two.Item * Value(period, first + one.Index, second + two.Index)
            ).Sum();
        }

        return expected;
    }

    private IEnumerable<(int, int)> Any(int period, int first, int second) =>
        from one in Enumerable.Range(0, Math.Min(first, problem.Capacity) + 1)
        from two in Enumerable.Range(0, Math.Min(second, problem.Capacity - one) + 1)
        select (one, two);

    private static double MaximalLoss(ReserveProblem problem, int index, int left)
    {
        var annuity = problem.Discount == 1 ? left : (1 - Math.Pow(problem.Discount, left)) / (1 - problem.Discount);
        return problem.Classes[index].Revenue + problem.Classes[index].BacklogCost * annuity;
    }

    private static int HighClass(ReserveProblem problem, int left) => MaximalLoss(problem, 1, left) > MaximalLoss(problem, 0, left) ? 1 : 0;

    private static int MinimalReservation(ReserveProblem problem, int index, int left)
    {
        var fractile = 1 - MaximalLoss(problem, index, left) / problem.Emergency.Revenue;
        return Enumerable.Range(0, 100).First(reserve => problem.Emergency.Demand.Pmf!.Take(reserve + 1).Sum() >= fractile);
    }
}
