namespace Headroom.Optimization.ClassAllocation;

/// <summary>Takes a problem through its stages: the opening capacity, the policy, and the policy's results.</summary>
internal sealed class AllocationSolver
{
    private readonly AllocationProblem problem;
    private readonly Margins margins;
    private readonly DemandModel demand;
    private readonly Effort effort;
    private Simulator? simulator;

    public AllocationSolver(AllocationProblem problem)
    {
        ProblemRules.Validate(problem);
        (this.problem, margins, demand) = (problem, Margins.Of(problem), new DemandModel(problem));
        ProblemRules.Validate(margins);
        effort = new Effort(problem, margins, demand);
    }

    public AllocationPolicy Policy(Pace pace) => Settle(pace).Policy;

    public AllocationPlan Plan(Pace pace)
    {
        effort.CheckSimulation();
        var (method, policy) = Settle(pace.Part(0, 0.7));
        var simulation = Sample(pace).Run(policy, pace.Part(0.7, 0.95));
        var profit = ExactProfit(policy) ?? simulation.Profit;
        var net = profit - CostOf(policy.Capacity);
        var plan = new AllocationPlan
        {
            Method = method,
            Structure = method == AllocationMethod.Exact ? margins.Structure : null,
            Capacity = policy.Capacity,
            ExpectedProfit = profit,
            NetProfit = net,

            // What is left over is valued at the cost of replacing it, so every horizon is the same problem.
            DiscountedProfit = problem.Replenishment is { } repeat
                ? net * Enumerable.Range(0, repeat.Horizons).Sum(horizon => Math.Pow(repeat.Discount, horizon))
                : null,
            ProtectionLevels = Levels(policy.Rule),
            ProtectionBounds = policy.Rule is BoundsRule bounds ? new ProtectionBounds(Levels(bounds.Lower), Levels(bounds.Upper)) : null,
            Simulation = simulation,
        };
        pace.Report(1);
        return plan;

        IReadOnlyList<IReadOnlyList<int>> Levels(RationingRule rule) =>
            new AllocationPolicy(margins, policy.Capacity, rule).OpeningLevels(pace.Cancellation);
    }

    private (AllocationMethod Method, AllocationPolicy Policy) Settle(Pace pace)
    {
        pace.Report(0);
        var capacity = problem.CapacityChoice is null ? [.. problem.Classes.Select(item => item.Capacity!.Value)] : Newsvendor(pace);

        // The later choices stay near this one, so a method that is too large is refused before they are searched.
        var method = effort.MethodFor(capacity);
        if (problem.CapacityChoice is CapacityChoice.Hindsight or CapacityChoice.Search)
        {
            capacity = Climb(capacity, units => Sample(pace).HindsightProfit(units, pace.Cancellation), pace.Part(0, 0.2));
            method = effort.MethodFor(capacity);
        }

        if (problem.CapacityChoice is CapacityChoice.Search)
        {
            capacity = Climb(capacity, ProfitAt, pace.Part(0.2, 0.9));
        }

        return (method, Build(method, capacity, pace.Part(problem.CapacityChoice is null ? 0 : 0.9, 1)));

        double ProfitAt(int[] units)
        {
            effort.CheckTables(method, units);
            var policy = Build(method, units, pace.Silent);
            return ExactProfit(policy) ?? Sample(pace).Profit(policy, pace.Silent);
        }
    }

    private int[] Newsvendor(Pace pace) =>
        [
            .. problem.Classes.Select(
                (item, index) =>
                    Bisection.Last(0, ProblemRules.MaxCapacity, unit =>
                        Sample(pace).ValueAlone(index, unit) > item.CapacityCost + margins.Tolerance
                    )
            ),
        ];

    private int[] Climb(int[] start, Func<int[], double> profitAt, Pace pace) =>
        CapacitySearch.Climb(start, capacity => profitAt(capacity) - CostOf(capacity), margins.Tolerance, pace);

    private AllocationPolicy Build(AllocationMethod method, int[] capacity, Pace pace) =>
        new(
            margins,
            capacity,
            method switch
            {
                AllocationMethod.Exact => new ExactRule(margins, capacity, period => demand.Factors(period, ..), pace),
                AllocationMethod.MarginalValue => new MarginalValueRule(margins, demand.Moments),
                AllocationMethod.Bounds => BoundsRule.Build(margins, capacity, demand, problem.BoundDepth, pace),
                AllocationMethod.Rcec => new RcecRule(margins, demand.Moments),
                AllocationMethod.Cec => new CecRule(margins, demand.Moments),
                AllocationMethod.Greedy => new GreedyRule(),
                _ => new NoUpgradeRule(),
            }
        );

    private Simulator Sample(Pace pace)
    {
        pace.Cancellation.ThrowIfCancellationRequested();
        if (simulator is null)
        {
            effort.CheckSimulation();
            simulator = new Simulator(problem, margins, demand.Draw(effort.Paths, problem.Seed, pace.Cancellation));
        }

        return simulator;
    }

    private double? ExactProfit(AllocationPolicy policy) =>
        policy.Rule is ExactRule exact ? Simulator.ProfitOf(exact.ExpectedGain, policy.Capacity, problem, margins, demand) : null;

    private double CostOf(int[] capacity) => problem.Classes.Zip(capacity, (item, units) => item.CapacityCost * units).Sum();
}
