using static Headroom.Optimization.ModelInputException;

namespace Headroom.Optimization.UpgradePricing;

/// <summary>The opening decisions to vary. Every combination is solved; what is left out stays as the problem has it.</summary>
public sealed record UpgradeSearch
{
    private const int MaxCandidates = 10_000;

    public LinkChoices? Links { get; init; }

    public ProductChoices? Premium { get; init; }

    public ProductChoices? Regular { get; init; }

    /// <summary>Solves every combination, and ranks them by revenue less the cost of capacity. Ties go to fewer mails.</summary>
    /// <exception cref="ModelInputException">No combination is possible, one is not a valid problem, or there are too many.</exception>
    public UpgradeSearchResult Run(UpgradeProblem problem, CancellationToken cancellation = default)
    {
        problem.Validate();
        var premiums = (Premium ?? new()).Options(problem.Premium, "search.premium");
        var regulars = (Regular ?? new()).Options(problem.Regular, "search.regular");
        Unless(
            (long)premiums.Count * regulars.Count <= MaxCandidates,
            "search",
            $"has more than {MaxCandidates:N0} combinations. Narrow it."
        );
        var problems = (
            from premium in premiums
            from regular in regulars
            where premium.Price > regular.Price
            from links in Links?.Options(problem.Links, regular.Capacity) ?? [problem.Links]
            select problem with
            {
                Premium = premium,
                Regular = regular,
                Links = links,
            }
        )
            .Take(MaxCandidates + 1)
            .ToList();
        Unless(
            problems.Count > 0,
            "search",
            $"leaves nothing to try: premium must cost more than regular, and trigger level plus link cap must fit the regular capacity."
        );
        Unless(
            problems.Count <= MaxCandidates && problems.Sum(UpgradeSolver.Work) <= UpgradeSolver.MaxWork,
            "search",
            $"passes the limit of {MaxCandidates:N0} combinations or {UpgradeSolver.MaxWork:N0} steps in all. Narrow it, or raise its steps."
        );

        var candidates = problems
            .AsParallel()
            .AsOrdered()
            .WithCancellation(cancellation)
            .Select(each => Evaluate(each, cancellation))
            .ToList();
        var best = candidates.OrderByDescending(each => Math.Round(each.ExpectedProfit, 9)).ThenBy(each => each.ExpectedMails).First();
        return new UpgradeSearchResult(best, candidates);
    }

    private UpgradeCandidate Evaluate(UpgradeProblem problem, CancellationToken cancellation)
    {
        var plan = UpgradeSolver.Solve(problem, cancellation: cancellation);
        var cost = (problem.Premium.Capacity * (Premium?.UnitCost ?? 0)) + (problem.Regular.Capacity * (Regular?.UnitCost ?? 0));
        return new UpgradeCandidate(
            problem.Premium,
            problem.Regular,
            problem.Links,
            plan.ExpectedRevenue,
            plan.ExpectedRevenue - cost,
            plan.ExpectedMails,
            plan.ExpectedUpgrades
        );
    }
}

public sealed record UpgradeSearchResult(UpgradeCandidate Best, IReadOnlyList<UpgradeCandidate> Candidates);

public sealed record UpgradeCandidate(
    Product Premium,
    Product Regular,
    UpgradeLinks Links,
    double ExpectedRevenue,
    double ExpectedProfit,
    double ExpectedMails,
    double ExpectedUpgrades
);
