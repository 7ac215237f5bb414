using static Headroom.Optimization.ModelInputException;

namespace Headroom.Optimization.ClassAllocation;

/// <summary>The model's assumptions and the limits on its inputs. <see cref="Effort"/> limits the work.</summary>
internal static class ProblemRules
{
    public const int MaxClasses = 20;
    public const int MaxPeriods = 400;
    public const int MaxCapacity = 100_000;
    private const int MaxPaths = 100_000;
    private const int MaxChances = 10_000_000;
    private const double MaxMoney = 1e12;

    public static void Validate(AllocationProblem problem)
    {
        Unless(problem.Classes is { Count: >= 1 and <= MaxClasses }, "classes", $"must list from 1 to {MaxClasses} classes, best first.");
        Unless(Enum.IsDefined(problem.UnmetDemand), "unmetDemand", $"must be backlog or lost.");
        Unless(Enum.IsDefined(problem.Method), "method", $"is not a known method. Leave it out for auto.");
        Unless(Enum.IsDefined(problem.CapacityChoice ?? default), "capacityChoice", $"must be newsvendor, hindsight or search.");
        Unless(problem.MaxUpgradeSteps is null or >= 0, "maxUpgradeSteps", $"cannot be negative. Leave it out for no limit.");
        UnlessBetween(problem.BoundDepth, 0, MaxClasses, "boundDepth");
        UnlessBetween(problem.Paths ?? MaxPaths, 2, MaxPaths, "paths");
        if (problem.Replenishment is { } replenishment)
        {
            UnlessBetween(replenishment.Horizons, 1, 10_000, "replenishment.horizons");
            Unless(replenishment.Discount is > 0 and <= 1, "replenishment.discount", $"must be above 0 and at most 1.");
        }

        for (var index = 0; index < problem.Classes.Count; index++)
        {
            ValidateClass(problem, index);
        }

        ValidateDemand(problem.Demand, problem.Classes.Count);
    }

    /// <summary>Every method relies on better classes being worth more to serve, and dearer to use.</summary>
    public static void Validate(Margins margins)
    {
        for (var index = 0; index < margins.Classes; index++)
        {
            var (name, above) = ($"classes[{index}]", Math.Max(0, index - 1));
            Unless(
                margins.Cost[index] <= margins.Cost[above] + margins.Tolerance,
                $"{name}.usageCost",
                $"cannot exceed the class above's. With replenishment, this holds for usageCost + discount·capacityCost - holdingCost."
            );
            Unless(
                margins.Decay[index] <= margins.Decay[above] && margins.LastWorth[index] <= margins.LastWorth[above] + margins.Tolerance,
                $"{name}.goodwillCost",
                $"makes this class more urgent than the one above. Lower it, or reorder the classes."
            );
            Unless(
                margins.Allows(margins.Periods - 1, index, index),
                $"{name}.price",
                $"with the goodwill cost, must cover the cost of the class's own unit. Raise it, or leave the class out."
            );
        }
    }

    private static void ValidateClass(AllocationProblem problem, int index)
    {
        var (item, above, name) = (problem.Classes[index], problem.Classes[Math.Max(0, index - 1)], $"classes[{index}]");
        Unless(item is not null, name, $"cannot be null.");
        Unless(
            item.Capacity is null != problem.CapacityChoice is null,
            $"{name}.capacity",
            $"must be given, or left out when capacityChoice is set."
        );
        UnlessBetween(item.Capacity ?? 0, 0, MaxCapacity, $"{name}.capacity");
        UnlessBetween(item.Price, 0, MaxMoney, $"{name}.price");
        UnlessBetween(item.UsageCost, 0, MaxMoney, $"{name}.usageCost");
        UnlessBetween(item.GoodwillCost, 0, MaxMoney, $"{name}.goodwillCost");
        UnlessBetween(item.CapacityCost, 0, MaxMoney, $"{name}.capacityCost");
        UnlessBetween(item.HoldingCost, 0, MaxMoney, $"{name}.holdingCost");
        Unless(item.Price <= above.Price, $"{name}.price", $"cannot exceed the {above.Price} of the class above. List the best first.");
        Unless(item.HoldingCost == 0 || problem.Replenishment is not null, $"{name}.holdingCost", $"needs replenishment to be set.");
        Unless(
            problem is not { Replenishment: not null, UnmetDemand: UnmetDemand.Backlog } || item.CapacityCost <= above.CapacityCost,
            $"{name}.capacityCost",
            $"cannot exceed the class above's where a backlog is carried into the next horizon."
        );
    }

    private static void ValidateDemand(IReadOnlyList<IReadOnlyList<ClassDemand>> demand, int classes)
    {
        Unless(demand is { Count: >= 1 and <= MaxPeriods }, "demand", $"must list from 1 to {MaxPeriods} periods.");
        var chances = 0;
        for (var period = 0; period < demand.Count; period++)
        {
            Unless(demand[period]?.Count == classes, $"demand[{period}]", $"must have an entry for each of the {classes} classes.");
            for (var index = 0; index < classes; index++)
            {
                // A live pool validates on every call, so an entry's path is spelt out only when it is at fault.
                try
                {
                    var entry = demand[period][index];
                    Unless(entry is not null, "", $"cannot be null.");
                    entry.Validate();
                    chances += entry.Most + 1;
                }
                catch (ModelInputException error)
                {
                    throw new ModelInputException($"demand[{period}][{index}]{error.Field}", error.Reason);
                }
            }

            Unless(chances <= MaxChances, "demand", $"spans over {MaxChances} counts in all. Use fewer periods, or larger units.");
        }
    }
}
