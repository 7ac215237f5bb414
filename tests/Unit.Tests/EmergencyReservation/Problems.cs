using CsCheck;
using Headroom.Optimization;
using Headroom.Optimization.EmergencyReservation;

namespace Headroom.Unit.Tests.EmergencyReservation;

internal static class Problems
{
    public static readonly PeriodDemand OneToTen = new() { Pmf = [0, .. Enumerable.Repeat(0.1, 10)] };

    /// <summary>Round amounts and zeros, so that decisions often tie.</summary>
    public static Gen<ReserveProblem> Tied { get; } = Generate(Gen.Int[1, 5], 6, 4, most => Gen.Int[0, 3].Select(step => step * most / 3));

    public static Gen<ReserveProblem> Short { get; } = Generate(Gen.Int[1, 6], 7, 4, Amount);

    /// <summary>Long enough for backlogs to outgrow the first cap.</summary>
    public static Gen<ReserveProblem> Long { get; } = Generate(Gen.Int[18, 24], 4, 3, Amount);

    /// <summary>One setting of the paper's first study. The second lowers class 1's backlog cost to 1.</summary>
    public static ReserveProblem Study(int capacity = 15, double emergencyRevenue = 30, int periods = 8, double secondCost = 3) =>
        new()
        {
            Periods = periods,
            Capacity = capacity,
            Discount = 0.98,
            Classes = [Class(5, 15, 2, OneToTen), Class(5, 2, secondCost, OneToTen)],
            Emergency = new() { Revenue = emergencyRevenue, Demand = OneToTen },
        };

    public static ReserveProblem WithDemand(this ReserveProblem problem, PeriodDemand demand) =>
        problem with
        {
            Classes = [.. problem.Classes.Select(regular => regular with { Demand = demand })],
            Emergency = problem.Emergency with { Demand = demand },
        };

    public static (int First, int Second) Served(this IRationingPolicy policy, ReserveProblem problem, int period, int first, int second)
    {
        var served = policy.Decide(new(period, [problem.Capacity], [first, second])).Served;
        return (served.SingleOrDefault(each => each.Class == 0)?.Count ?? 0, served.SingleOrDefault(each => each.Class == 1)?.Count ?? 0);
    }

    public static BacklogClass Class(int backlog, double revenue, double backlogCost, PeriodDemand demand) =>
        new()
        {
            Backlog = backlog,
            Revenue = revenue,
            BacklogCost = backlogCost,
            Demand = demand,
        };

    /// <summary>Evenly spread, where <c>Gen.Double</c> favours simple fractions and so ties.</summary>
    private static Gen<double> Amount(double most) => Gen.UInt.Uniform.Select(bits => most * (bits + 1.0) / uint.MaxValue);

    private static Gen<ReserveProblem> Generate(Gen<int> periods, int mostCapacity, int mostChances, Func<double, Gen<double>> amount)
    {
        var demand = Gen.Int[0, 5]
            .Array[2, mostChances]
            .Where(weights => weights.Sum() > 0)
            .Select(weights => new PeriodDemand { Pmf = [.. weights.Select(weight => (double)weight / weights.Sum())] });
        var regular = Gen.Select(Gen.Int[0, 8], amount(18), amount(6), demand, Class);
        var emergency = Gen.Select(amount(90), demand, (revenue, units) => new EmergencyClass { Revenue = revenue, Demand = units });
        return Gen.Select(
            periods,
            Gen.Int[0, mostCapacity],
            Seeded.OneOf(0.6, 0.9, 0.98, 1),
            regular.Array[2],
            emergency,
            (count, capacity, discount, classes, urgent) =>
                new ReserveProblem
                {
                    Periods = count,
                    Capacity = capacity,
                    Discount = discount,
                    Classes = classes,
                    Emergency = urgent,
                }
        );
    }
}
