namespace Headroom.Studies;

/// <summary>What the studies' problems have in common.</summary>
internal static class Instances
{
    /// <summary>Poisson, then normal with positive and with negative correlation.</summary>
    public static readonly int[] CorrelationSigns = [0, 1, -1];

    /// <summary>Yu, Chen and Zhang print a matrix times the means. It is read as a variance of half the mean, and twice the matrix.</summary>
    /// <param name="byDistance">The correlation of classes one, two… apart.</param>
    public static AllocationProblem Backlog(IEnumerable<AllocationClass> classes, double[][] means, int sign, double[] byDistance)
    {
        var indexes = Enumerable.Range(0, means[0].Length).ToArray();
        return new AllocationProblem
        {
            Classes = [.. classes],
            Demand = [.. means.Select(period => period.Select(Demand).ToArray())],
            Correlation = sign == 0 ? null : [.. indexes.Select(row => indexes.Select(column => Between(row, column)).ToArray())],
            UnmetDemand = UnmetDemand.Backlog,
        };

        ClassDemand Demand(double mean) => sign == 0 ? new() { Poisson = mean } : new() { Normal = new(mean, Math.Sqrt(mean / 2)) };

        double Between(int row, int column) => row == column ? 1 : sign * byDistance[Math.Abs(row - column) - 1];
    }

    public static AllocationProblem WithCapacity(this AllocationProblem problem, IEnumerable<int> capacity) =>
        problem with
        {
            Classes = [.. problem.Classes.Zip(capacity, (item, units) => item with { Capacity = units })],
            CapacityChoice = null,
        };

    /// <summary>Chosen on other customers than the problem is then simulated on.</summary>
    public static AllocationProblem Choose(this AllocationProblem problem, CapacityChoice choice, int paths) =>
        problem.WithCapacity((problem with { CapacityChoice = choice, Paths = paths, Seed = problem.Seed + 1 }).Solve().Capacity);

    /// <summary>Moves each class's capacity to the class named for it, or drops it for -1, and scales the result.</summary>
    public static AllocationProblem Skew(this AllocationProblem problem, int[] homes, double scale) =>
        problem.WithCapacity(
            homes.Select(
                (_, home) =>
                    (int)Math.Round(scale * problem.Classes.Where((_, from) => homes[from] == home).Sum(item => item.Capacity!.Value))
            )
        );

    public static int[] Move(int classes, int from, int to) =>
        [.. Enumerable.Range(0, classes).Select(index => index == from ? to : index)];

    public static AllocationPlan By(this AllocationProblem problem, AllocationMethod method) => (problem with { Method = method }).Solve();

    public static double CapacityCost(this AllocationPlan plan) => plan.ExpectedProfit - plan.NetProfit;

    /// <summary>Simulated even for the exact method, so that every method is judged on the same customers.</summary>
    public static double Net(this AllocationPlan plan) => plan.Simulation.Profit - plan.CapacityCost();

    public static double NetBound(this AllocationPlan plan) => plan.Simulation.HindsightBound - plan.CapacityCost();
}
