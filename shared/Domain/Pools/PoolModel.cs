using Headroom.Optimization;
using Headroom.Optimization.ClassAllocation;
using Headroom.Optimization.EmergencyReservation;
using Headroom.Optimization.SupplierRationing;

namespace Headroom.Domain.Pools;

public enum Timing
{
    /// <summary>As each request arrives, and for those who wait again as the period closes.</summary>
    OnArrival,
    AtClose,

    /// <summary>Those who wait are served as a period starts. What is left is that period's reserve.</summary>
    AtStart,
}

/// <param name="Next">The class that an unserved request is in next period. Null where it leaves.</param>
public sealed record PoolClass(string Name, double Price, double WaitingCost, int? Next, bool IsEmergency = false);

/// <param name="UnitsIn">The units at the start of a period, given the period and what was left.</param>
/// <param name="Quality">It multiplies the price.</param>
public sealed record PoolSource(string Name, double UsageCost, double HoldingCost, Func<int, int, int> UnitsIn, double Quality = 1);

/// <summary>What a live pool needs to know of any of the three rationing models.</summary>
public sealed record PoolModel(
    IRationingProblem Problem,
    Timing Timing,
    int Periods,
    IReadOnlyList<PoolClass> Classes,
    IReadOnlyList<PoolSource> Sources
)
{
    public static IReadOnlyList<string> Names { get; } =
    [ModelNames.ClassAllocation, ModelNames.SupplierRationing, ModelNames.EmergencyReservation];

    public IReadOnlyList<string> Regimes { get; init; } = [];
    public int FirstRegime { get; init; }

    /// <summary>Solves the problem, which also checks it.</summary>
    /// <exception cref="ModelInputException">It cannot be read or solved.</exception>
    public static (PoolModel Model, IRationingPolicy Policy) Solve(string model, string problem, CancellationToken cancellation)
    {
        var input = ModelJson.AsInput(ModelJson.Parse(problem));
        return model switch
        {
            ModelNames.ClassAllocation => Solve(input.Read<AllocationProblem>(), Of, cancellation),
            ModelNames.SupplierRationing => Solve(input.Read<SupplyProblem>(), Of, cancellation),
            ModelNames.EmergencyReservation => Solve(input.Read<ReserveProblem>(), Of, cancellation),
            _ => throw new ArgumentOutOfRangeException(nameof(model), model, "No pool runs under this model."),
        };
    }

    private static (PoolModel, IRationingPolicy) Solve<T>(T problem, Func<T, PoolModel> describe, CancellationToken cancellation)
        where T : IRationingProblem
    {
        var policy = problem.Policy(cancellation);
        return (describe(problem), policy);
    }

    private static PoolModel Of(AllocationProblem problem) =>
        problem is not { CapacityChoice: null, Replenishment: null }
            ? throw new ModelInputException(
                problem.Replenishment is null ? "capacityChoice" : "replenishment",
                "is for a plan. A pool runs one horizon, on capacities that you give."
            )
            : new(
                problem,
                Timing.AtClose,
                problem.Demand.Count,
                [
                    .. problem.Classes.Select(
                        (each, index) =>
                            new PoolClass(
                                each.Name ?? $"{index}",
                                each.Price,
                                each.GoodwillCost,
                                problem.UnmetDemand == UnmetDemand.Backlog ? index : null
                            )
                    ),
                ],
                [
                    .. problem.Classes.Select(
                        (each, index) =>
                            new PoolSource(each.Name ?? $"{index}", each.UsageCost, 0, (period, left) =>
                                period == 1 ? each.Capacity!.Value : left
                            )
                    ),
                ]
            );

    private static PoolModel Of(SupplyProblem problem) =>
        new(
            problem,
            Timing.OnArrival,
            problem.Periods,
            [
                .. problem.Classes.Select(
                    (each, index) => new PoolClass(each.Name ?? $"{index}", each.Price, each.WaitingCost, problem.ClassAfterWaiting(index))
                ),
            ],
            [
                .. problem.Suppliers.Select(
                    (each, index) =>
                        new PoolSource(
                            each.Name ?? $"{index}",
                            each.UsageCost,
                            each.HoldingCost,
                            (period, left) => (period == 1 ? each.Capacity : left) + each.UnitsAddedIn(period),
                            each.Quality
                        )
                ),
            ]
        )
        {
            Regimes = [.. (problem.Regimes ?? []).Select((each, index) => each.Name ?? $"{index}")],
            FirstRegime = problem.InitialRegime,
        };

    private static PoolModel Of(ReserveProblem problem) =>
        new(
            problem,
            Timing.AtStart,
            problem.Periods,
            [
                .. problem.Classes.Select((each, index) => new PoolClass(each.Name ?? $"{index}", each.Revenue, each.BacklogCost, index)),
                new PoolClass(problem.Emergency.Name ?? "emergency", problem.Emergency.Revenue, 0, null, IsEmergency: true),
            ],
            [new PoolSource("capacity", 0, 0, (_, _) => problem.Capacity)]
        );
}
