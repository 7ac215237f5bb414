using System.Text.Json;
using Headroom.Charts;
using Headroom.Optimization.ClassAllocation;
using Headroom.Optimization.EmergencyReservation;
using Headroom.Optimization.LeadTimeContracts;
using Headroom.Optimization.SupplierRationing;
using Headroom.Optimization.UpgradePricing;

namespace Headroom.WebConsole.Plans;

internal sealed record Figure(string Label, string Value, string Remark);

internal sealed record PlanPicture(IReadOnlyList<Figure> Figures, IReadOnlyList<(string Title, Chart Chart)> Charts);

/// <summary>Each takes a finished job, with its input and its result.</summary>
internal static class PlanPictures
{
    private const int MostPoints = 200,
        MostLines = 10;

    public static PlanPicture UpgradePricing(PlanJobView job, Words words)
    {
        var plan = Result<UpgradePlan>(job);
        var charts =
            from period in plan.Policy.Take(3)
            let regular = new[] { 0, period.Fees[0].Count / 4, period.Fees[0].Count / 2 }.Distinct()
            select Lines(
                $"The fee in period {period.Period}. Where a line is missing, links are off",
                "Premium units left",
                0,
                period.Fees.Count,
                regular.Select(left => ($"{left} regular left", (Func<int, double?>)(premium => period.Fees[premium][left])))
            );
        return new(
            [
                Money("Expected revenue", plan.ExpectedRevenue, words),
                new("Upgrades", $"{plan.ExpectedUpgrades:0.#}", $"From {Words.Count(plan.ExpectedMails, "mail")}"),
            ],
            [.. charts]
        );
    }

    public static PlanPicture ClassAllocation(PlanJobView job, Words words)
    {
        var plan = Result<AllocationPlan>(job);
        return new(
            [
                Money("Expected profit", plan.ExpectedProfit, words),
                Money("With hindsight", plan.Simulation.HindsightBound, words, "What no policy can beat"),
                new("Method", Words.Capital(Json.Name(plan.Method).Replace('_', ' ')), $"Opening stock {string.Join(", ", plan.Capacity)}"),
            ],
            [Levels("Better units kept from each class, at the opening stock", job, plan.ProtectionLevels)]
        );
    }

    public static PlanPicture SupplierRationing(PlanJobView job, Words words)
    {
        var plan = Result<SupplyPlan>(job);
        Bar[] draws =
        [
            .. plan
                .Draws.Take(2 * MostLines)
                .Select(
                    (draw, turn) =>
                        new Bar($"{turn + 1}. {Name(job, "suppliers", draw.Supplier)}", draw.Units, Words.Count(draw.Units, "unit"))
                ),
        ];
        return new(
            [
                Money("Expected profit", plan.ExpectedProfit, words),
                .. plan.Heuristic is { } limits
                    ? [Money("With fixed booking limits", limits.ExpectedProfit, words, "Simulated, for comparison")]
                    : Array.Empty<Figure>(),
                new("Proven optimal", plan.ProvenOptimal ? "Yes" : "No", plan.Optimality),
            ],
            [
                Levels("Units kept from each class", job, plan.ProtectionLevels),
                ("The order in which suppliers are used", new BarChart("Suppliers in order", draws)),
            ]
        );
    }

    public static PlanPicture EmergencyReservation(PlanJobView job, Words words)
    {
        var plan = Result<ReservePlan>(job);
        var grids =
            from grid in plan.Policy.Take(3)
            let others = new[] { 0, grid.Backlogs[1].Count / 3, grid.Backlogs[1].Count - 1 }.Distinct()
            select (
                $"The reserve in period {grid.Period}, by who is waiting",
                (Chart)
                    new PlotChart(
                        "The reserve by backlog",
                        [.. grid.Backlogs[0].Select(count => $"{count}")],
                        [
                            .. others.Select(
                                (column, ink) =>
                                    new Series(
                                        $"{Name(job, "classes", 1)}: {grid.Backlogs[1][column]}",
                                        [.. grid.Reserve.Select(row => (double?)row[column])],
                                        (Ink)ink
                                    )
                            ),
                        ],
                        $"{Name(job, "classes", 0)} waiting"
                    )
            );
        Bar[] losses =
        [
            .. plan.Heuristics.Select(rule => new Bar(
                $"{Words.Capital(Json.Name(rule.Priority))} first, reserve {Json.Name(rule.Reservation)}".Replace('_', ' '),
                rule.Loss,
                words.About((decimal)rule.Loss),
                Ink.Second
            )),
        ];
        return new(
            [
                Money("Expected profit", plan.ExpectedProfit + plan.EmergencyRevenue, words, "With what emergencies earn"),
                new(
                    "Reserve now",
                    $"{plan.Periods[0].Reserve}",
                    $"And serve {string.Join(" and ", plan.Periods[0].Served)} of those who wait"
                ),
            ],
            [
                Lines(
                    "Reserve and service at the opening backlog",
                    "Period",
                    1,
                    plan.Periods.Count,
                    [
                        ("Reserve", at => plan.Periods[at].Reserve),
                        (Name(job, "classes", 0), at => plan.Periods[at].Served[0]),
                        (Name(job, "classes", 1), at => plan.Periods[at].Served[1]),
                    ]
                ),
                .. grids,
                .. losses.Length == 0 ? [] : new (string, Chart)[] { ("What simpler rules lose", new BarChart("Losses", losses)) },
            ]
        );
    }

    public static PlanPicture LeadTimeContracts(PlanJobView job, Words words)
    {
        var plan = Result<ContractPlan>(job);
        var (thresholds, points) = (plan.Thresholds, plan.Postponement);
        var contracts = plan.Payments.Select(
            (payment, index) =>
                new Figure(
                    Name(job, "retailers", index),
                    plan.LeadTimes[index] == 0 ? "From stock" : Words.Count(plan.LeadTimes[index], "period"),
                    $"{(payment > 0 ? "Is paid" : "Pays")} {Cost(Math.Abs(payment))} a period. "
                        + $"Safety stock {plan.Retailers[index].SafetyStocks.Sum():N0}, costing {Cost(plan.Retailers[index].InventoryCost)}."
                )
        );
        return new(
            [
                .. contracts,
                new(
                    "Supplier's cost a period",
                    Cost(plan.Manufacturer.NetCost),
                    $"After payments. Safety stock {plan.Manufacturer.SafetyStock:N0}, costing {Cost(plan.Manufacturer.InventoryCost)}."
                ),
                new(
                    "Cost ratio",
                    $"{thresholds.CostRatio:0.00}",
                    $"All is made to order up to {thresholds.Lower:0.00}, and all stocked above {thresholds.Upper:0.00}."
                ),
            ],
            [
                Lines(
                    "Postponement: cost a period, as more of production is common to all products",
                    "Common periods",
                    0,
                    points.Count,
                    [("All inventory", at => points[at].TotalCost), ("The supplier, after payments", at => points[at].ManufacturerNetCost)]
                ),
            ]
        );

        string Cost(double amount) => words.Money(decimal.CreateSaturating(amount));
    }

    private static T Result<T>(PlanJobView job) => job.Result!.Value.Deserialize<T>(Json.Options)!;

    private static Figure Money(string label, double amount, Words words, string remark = "") =>
        new(label, words.About(decimal.CreateSaturating(amount)), remark);

    private static string Name(PlanJobView job, string list, int index) =>
        job.Input.TryGetProperty(list, out var items) && items[index].TryGetProperty("name", out var name) && name.GetString() is { } text
            ? text
            : $"No. {index + 1}";

    private static (string, Chart) Levels(string title, PlanJobView job, IReadOnlyList<IReadOnlyList<int>> levels) =>
        Lines(
            title,
            "Period",
            1,
            levels.Count,
            levels[0].Select((_, each) => (Name(job, "classes", each), (Func<int, double?>)(period => levels[period][each])))
        );

    private static (string, Chart) Lines(
        string title,
        string axis,
        int firstLabel,
        int count,
        IEnumerable<(string Name, Func<int, double?> At)> lines
    )
    {
        var points = Enumerable.Sequence(0, count - 1, ((count - 1) / MostPoints) + 1).ToList();
        var series = lines
            .Take(MostLines)
            .Select(
                (line, index) =>
                    new Series(line.Name, [.. points.Select(line.At)], (Ink)(index % 5), index < 5 ? Stroke.Line : Stroke.Dashes)
            );
        return (title, new PlotChart(title, [.. points.Select(point => $"{point + firstLabel}")], [.. series], axis));
    }
}
