using static Headroom.Optimization.ModelInputException;

namespace Headroom.Optimization.ClassAllocation;

/// <summary>Estimates the work before any is done, in steps of roughly a nanosecond, and refuses what is too much.</summary>
internal sealed class Effort(AllocationProblem problem, Margins margins, DemandModel demand)
{
    private const double MaxSteps = 1e11;
    private const double QuickSteps = 1e9;
    private const double MaxValues = 5e7;
    private const double QuickValues = 1e7;
    private const double MaxDraws = 2e7;

    private double Entries => margins.Periods * margins.Classes;

    /// <summary>How many times a policy is built and valued.</summary>
    private int Trials => problem.CapacityChoice == CapacityChoice.Search ? CapacitySearch.Trials(margins.Classes) : 1;

    /// <summary>The usual number is the same for every method, so that they meet the same customers.</summary>
    public int Paths =>
        problem.Paths ?? (int)Math.Clamp(Math.Min(5 * QuickSteps / PathSteps(AllocationMethod.MarginalValue), MostPaths), 100, 2_000);

    private double MostPaths
    {
        get
        {
            var hindsight = problem.CapacityChoice is null or CapacityChoice.Newsvendor ? 1 : CapacitySearch.Trials(margins.Classes);
            var perPath = Trials * PathSteps(problem.Method) + hindsight * Entries * (20 + margins.Classes);

            // The protection levels cost about as much as a path for each class.
            return Math.Floor(Math.Min(MaxSteps / perPath - margins.Classes, MaxDraws / Entries));
        }
    }

    /// <summary>Settles <see cref="AllocationMethod.Auto"/>, and checks that the method's tables fit.</summary>
    public AllocationMethod MethodFor(int[] capacity)
    {
        if (problem.Method != AllocationMethod.Auto)
        {
            CheckTables(problem.Method, capacity);
            return problem.Method;
        }

        var (values, steps) = Table(.., margins, capacity);
        return values <= QuickValues && steps * Trials <= QuickSteps ? AllocationMethod.Exact : AllocationMethod.MarginalValue;
    }

    public void CheckTables(AllocationMethod method, int[] capacity)
    {
        var (values, steps) = method switch
        {
            AllocationMethod.Exact => Table(.., margins, capacity),
            AllocationMethod.Bounds => BoundsTables(capacity),
            _ => default,
        };
        Unless(values <= MaxValues, "method", $"would store {values:G2} values, and the limit is {MaxValues:G1}. Use marginal_value.");
        Unless(
            steps * Trials <= MaxSteps,
            "method",
            $"would take {steps * Trials:G2} steps, and the limit is {MaxSteps:G1}. Use marginal_value."
        );
    }

    public void CheckSimulation()
    {
        Unless(MostPaths >= 2, "method", $"is too slow to simulate here. Use marginal_value, fewer periods, or a simpler capacityChoice.");
        Unless(Paths <= MostPaths, "paths", $"must be set to at most {MostPaths} at this size, with this method and capacityChoice.");
    }

    private double PathSteps(AllocationMethod method) =>
        Entries
        * method switch
        {
            AllocationMethod.Rcec => 50 * Entries,
            AllocationMethod.Cec => 20 * Entries,
            AllocationMethod.Auto or AllocationMethod.MarginalValue => 30
                * margins.Classes
                * (margins.Backlog ? Math.Log2(2 * margins.Periods) : 1),
            _ => 100,
        };

    private (double Values, double Steps) BoundsTables(int[] capacity)
    {
        Unless(
            margins.Structure == OptimalStructure.Pra,
            "method",
            $"bounds holds only for lost sales where no upgrade of two steps would pay. Use exact or marginal_value."
        );
        var tables = BoundsRule
            .Windows(margins, capacity, problem.BoundDepth)
            .Select(part => Table(part.Classes, part.Margins, part.Capacity))
            .ToArray();
        return (2 * tables.Sum(table => table.Values), 2 * tables.Sum(table => table.Steps));
    }

    private (double Values, double Steps) Table(Range classes, Margins part, int[] capacity)
    {
        var grid = new StateGrid(part, capacity);
        var (rows, pairs, outcomes) = (grid.States / grid.RowLength, part.Classes * (part.Steps + 1), demand.CountOutcomes(classes));
        var steps =
            outcomes * (rows * (grid.RowLength / 2.0 + 5 * part.Classes) + 200) + part.Periods * (grid.States + 10 * rows) * (5 + pairs);
        return (grid.States * (part.Periods + 1) + outcomes * (6 + part.Classes / 2), steps);
    }
}
