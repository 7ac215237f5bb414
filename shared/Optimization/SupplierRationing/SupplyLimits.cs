namespace Headroom.Optimization.SupplierRationing;

internal static class SupplyLimits
{
    public const int Periods = 100_000;
    public const int Suppliers = 50;
    public const int Classes = 50;
    public const int Regimes = 20;
    public const int Units = 20_000;
    public const int Additions = 5_000;
    public const int ProfileParts = 10_000;
    public const double Amount = 1e9;

    /// <summary>Protection levels in a plan: periods × classes × regimes.</summary>
    public const int Levels = 1_000_000;

    /// <summary>For one pass of the recursion, and again for the heuristic's simulation.</summary>
    public const double Steps = 2e9;

    public static double StepsPerPass(SupplyProblem problem, long units) =>
        problem.Periods * (units + 1.0) * (problem.Classes.Count + 1) * problem.RegimeCount * problem.RegimeCount;

    public static double StepsPerSeason(SupplyProblem problem) =>
        (double)problem.Periods * (problem.Classes.Count + problem.Suppliers.Count + problem.RegimeCount);
}
