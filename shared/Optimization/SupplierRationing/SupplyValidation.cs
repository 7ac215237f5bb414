using static Headroom.Optimization.ModelInputException;

namespace Headroom.Optimization.SupplierRationing;

internal static class SupplyValidation
{
    public static void Validate(this SupplyProblem problem)
    {
        UnlessBetween(problem.Periods, 1, SupplyLimits.Periods, "periods");
        Unless(Enum.IsDefined(problem.Patience), "patience", $"must be patient, impatient or limited.");
        Each(problem.Suppliers, 1, SupplyLimits.Suppliers, "suppliers", (supplier, field) => supplier.Validate(field, problem.Periods));
        Each(problem.Classes, 1, SupplyLimits.Classes, "classes", (@class, field) => @class.Validate(field));
        if (problem.Regimes is { } regimes)
        {
            Each(regimes, 1, SupplyLimits.Regimes, "regimes", (regime, field) =>
                regime.Validate(field, problem.Classes.Count, regimes.Count)
            );
        }

        UnlessBetween(problem.InitialRegime, 0, problem.RegimeCount - 1, "initialRegime");
        ValidateRanks(problem);
        ValidateDrops(problem);
        ValidateProducts(problem);
        ValidateSize(problem);
    }

    public static void Each<T>(IReadOnlyList<T>? items, int least, int most, string field, Action<T, string> validate)
    {
        Count(items, least, most, field);
        foreach (var (index, item) in items!.Index())
        {
            Unless(item is not null, $"{field}[{index}]", $"cannot be null. Fill it in or remove it.");
            validate(item, $"{field}[{index}]");
        }
    }

    public static void Numbers(IReadOnlyList<double>? numbers, int least, int most, double largest, string field) =>
        Each(numbers, least, most, field, (number, name) => UnlessBetween(number, 0, largest, name));

    public static void Count<T>(IReadOnlyList<T>? items, int least, int most, string field)
    {
        Unless(items is not null, field, $"is required.");
        Unless(least != most || items.Count == least, field, $"must have {least} entries, but has {items.Count}.");
        Unless(items.Count >= least && items.Count <= most, field, $"must have from {least} to {most} entries, but has {items.Count}.");
    }

    private static void ValidateRanks(SupplyProblem problem)
    {
        var worth = problem.Classes.Select(@class => @class.Price + @class.WaitingCost).ToArray();
        for (var index = 1; index < worth.Length; index++)
        {
            Unless(
                worth[index] >= worth[index - 1] * (1 - 1e-12),
                $"classes[{index}].price",
                $"with its waiting cost comes to {worth[index]}, below the {worth[index - 1]} before it. List classes from lowest to highest."
            );
        }
    }

    private static void ValidateDrops(SupplyProblem problem)
    {
        foreach (var (index, @class) in problem.Classes.Index())
        {
            var field = $"classes[{index}].{(@class.Leaves ? "leaves" : "dropsTo")}";
            Unless(
                problem.Patience is Patience.Limited || @class is { Leaves: false, DropsTo: null },
                field,
                $"applies only to limited patience. Remove it, or set patience to limited."
            );
            Unless(@class is not { Leaves: true, DropsTo: not null }, field, $"cannot be given together with dropsTo. Remove one.");
            UnlessBetween(@class.DropsTo ?? 0, 0, index, field);
            Unless(
                index == 0 || (problem.ClassAfterWaiting(index) ?? -1) >= (problem.ClassAfterWaiting(index - 1) ?? -1),
                field,
                $"puts this class behind the one below it, but waiting customers keep their ranks. Let the lower class drop as far."
            );
        }
    }

    private static void ValidateProducts(SupplyProblem problem)
    {
        if (problem.Suppliers.All(supplier => supplier.Quality == problem.Suppliers[0].Quality))
        {
            return;
        }

        foreach (var (index, supplier) in problem.Suppliers.Index())
        {
            Unless(
                supplier.Additions is null or [],
                $"suppliers[{index}].additions",
                $"cannot be used with several products, which sell out one after another. Remove them, or give all suppliers one quality."
            );
        }

        for (var index = 1; index < problem.Classes.Count; index++)
        {
            Unless(
                problem.Classes[index].Price >= problem.Classes[index - 1].Price,
                $"classes[{index}].price",
                $"must be at least the price before it, because with several products the higher class gets the better one."
            );
        }
    }

    private static void ValidateSize(SupplyProblem problem)
    {
        var units = problem.Suppliers.SelectMany(supplier => supplier.Deliveries()).Sum(delivery => (long)delivery.Units);
        Unless(
            units <= SupplyLimits.Units,
            "suppliers",
            $"hold {units:N0} units, above the limit of {SupplyLimits.Units:N0}. Count in lots."
        );

        var levels = problem.Periods * problem.Classes.Count * problem.RegimeCount;
        Unless(
            levels <= SupplyLimits.Levels,
            "periods",
            $"× classes × regimes is {levels:N0}, above the limit of {SupplyLimits.Levels:N0}. Use fewer of one of them."
        );

        var steps = SupplyLimits.StepsPerPass(problem, units);
        Unless(
            steps <= SupplyLimits.Steps,
            "periods",
            $"× (units + 1) × (classes + 1) × regimes² is {steps:N0}, above the limit of {SupplyLimits.Steps:N0}. Use fewer of one of them."
        );

        var seasons = (int)Math.Min(1e6, SupplyLimits.Steps / SupplyLimits.StepsPerSeason(problem));
        Unless(
            problem.HeuristicSeasons is null or 0 || (problem.HeuristicSeasons >= 2 && problem.HeuristicSeasons <= seasons),
            "heuristicSeasons",
            $"must be 0, or from 2 to {seasons:N0} for a problem of this size, but is {problem.HeuristicSeasons}."
        );
    }
}
