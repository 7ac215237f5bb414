using static Headroom.Optimization.ModelInputException;

namespace Headroom.Optimization.UpgradePricing;

/// <summary>Works a season backwards, from its last period to its opening.</summary>
internal static class UpgradeSolver
{
    /// <summary>The most states times periods in one call, which keeps any answer under about a minute.</summary>
    internal const long MaxWork = 1_000_000_000;

    private const int MaxPolicyStates = 1_000_000;

    public static double ExpectedRevenue(UpgradeProblem problem, CancellationToken cancellation = default) =>
        OpeningValues(problem, isFullStock: true, cancellation)[problem.Premium.Capacity, problem.Regular.Capacity];

    /// <summary>Δ at the season's start, with every premium unit and this many regular units left.</summary>
    /// <exception cref="ModelInputException">The problem breaks the model's assumptions, or nobody can be upgraded.</exception>
    public static double UpgradeValue(UpgradeProblem problem, int regularLeft, CancellationToken cancellation = default)
    {
        UnlessBetween(problem.Premium.Capacity, 1, UpgradeProblem.MaxCapacity, "premium.capacity");
        UnlessBetween(regularLeft, 0, problem.Regular.Capacity - 1, nameof(regularLeft));
        return OpeningValues(problem, isFullStock: false, cancellation).UpgradeValue(problem.Premium.Capacity, regularLeft);
    }

    public static UpgradePlan Solve(UpgradeProblem problem, IEnumerable<int>? policyAt = null, CancellationToken cancellation = default)
    {
        var season = CheckedSeason(problem);
        var wanted = (policyAt ?? []).ToHashSet();
        Unless(wanted.All(period => period >= 1 && period <= season.Periods), "policyAt", $"periods run from 1 to {season.Periods}.");
        Unless(
            wanted.Count * States(problem) <= MaxPolicyStates,
            "policyAt",
            $"the tables would hold more than {MaxPolicyStates:N0} states. Ask for fewer periods."
        );

        var (premiumUnits, regularUnits) = (problem.Premium.Capacity, problem.Regular.Capacity);
        var checkIn = CheckIn.For(problem);
        var values = FinalValues(problem, checkIn);
        var volumes = new VolumeTable(problem, checkIn.Upgrades);
        var policy = new Stack<PeriodPolicy>();
        for (var period = season.Periods; period >= 1; period--)
        {
            cancellation.ThrowIfCancellationRequested();
            var reach = wanted.Count == 0 ? Reach.After(problem, season.Before(period)) : Reach.Everything;
            volumes.StepBack(season[period], reach, values);
            if (wanted.Contains(period))
            {
                policy.Push(StepAndDescribe(period));
            }
            else
            {
                values.StepBack(season[period], reach);
            }
        }

        var opening = volumes.Opening;
        return new UpgradePlan(
            values[premiumUnits, regularUnits],
            opening.Mails,
            opening.LinkUpgrades,
            opening.CheckInUpgrades,
            opening.Substitutions,
            season.Periods,
            [.. policy]
        );

        PeriodPolicy StepAndDescribe(int period)
        {
            var fees = Tabulate(
                (premiumLeft, regularLeft) => problem.Links.Max > 0 ? values.LinkOffer(premiumLeft, regularLeft)?.Fee : null
            );
            double?[] substitutionFees = [.. Enumerable.Range(0, premiumUnits + 1).Select(left => values.SubstitutionOffer(left)?.Fee)];
            values.StepBack(season[period]);
            return new PeriodPolicy(
                period,
                Tabulate((premiumLeft, regularLeft) => values[premiumLeft, regularLeft]),
                fees,
                substitutionFees
            );
        }

        T[][] Tabulate<T>(Func<int, int, T> at) =>
            [
                .. Enumerable
                    .Range(0, premiumUnits + 1)
                    .Select(row => Enumerable.Range(0, regularUnits + 1).Select(column => at(row, column)).ToArray()),
            ];
    }

    internal static long Work(UpgradeProblem problem) => States(problem) * CheckedSeason(problem).Periods;

    private static long States(UpgradeProblem problem) => (problem.Premium.Capacity + 1L) * (problem.Regular.Capacity + 1);

    private static Season CheckedSeason(UpgradeProblem problem)
    {
        problem.Validate();
        var season = new Season(problem);
        Unless(
            States(problem) * season.Periods <= MaxWork,
            "periods",
            $"{States(problem):N0} stock levels over {season.Periods:N0} periods pass the limit of {MaxWork:N0} steps. Use fewer periods or units."
        );
        return season;
    }

    /// <param name="isFullStock">Only the value with every unit left is wanted.</param>
    private static ValueTable OpeningValues(UpgradeProblem problem, bool isFullStock, CancellationToken cancellation)
    {
        var season = CheckedSeason(problem);
        var values = FinalValues(problem, CheckIn.For(problem));
        for (var period = season.Periods; period >= 1; period--)
        {
            cancellation.ThrowIfCancellationRequested();
            values.StepBack(season[period], isFullStock ? Reach.After(problem, season.Before(period)) : Reach.Everything);
        }

        return values;
    }

    private static ValueTable FinalValues(UpgradeProblem problem, CheckIn checkIn)
    {
        var linkFees = FeeRule.For(problem.Gap, problem.Willingness, problem.Fees);
        var market = new Market(
            problem.Premium.Capacity,
            problem.Regular.Capacity,
            problem.Premium.Price,
            problem.Regular.Price,
            problem.TriggerLevel,
            linkFees,
            problem.Substitution ? FeeRule.For(problem.Gap, problem.Willingness, AllowedFees.Any) : null
        );
        return new ValueTable(market, checkIn.Revenue);
    }

    /// <summary>Each premium unit left is offered to one regular purchaser. The desk is not bound by the links' fees.</summary>
    private readonly record struct CheckIn(FeeChoice Offer, int RegularUnits)
    {
        public static CheckIn For(UpgradeProblem problem) =>
            new(
                problem.CheckInUpgrades && FeeRule.For(problem.Gap, problem.Willingness, AllowedFees.Any).Best(0) is { Pays: true } offer
                    ? offer
                    : default,
                problem.Regular.Capacity
            );

        public double Upgrades(int premiumLeft, int regularLeft) => Math.Min(premiumLeft, RegularUnits - regularLeft) * Offer.Acceptance;

        public double Revenue(int premiumLeft, int regularLeft) => Upgrades(premiumLeft, regularLeft) * Offer.Fee;
    }
}
