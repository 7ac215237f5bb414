using static Headroom.Optimization.ModelInputException;

namespace Headroom.Optimization.ClassAllocation;

/// <summary>Serves the classes from best to worst, each from its own units and then from ever better ones, as far as a rule lets it.</summary>
internal sealed class AllocationPolicy(Margins margins, int[] capacity, RationingRule rule) : IRationingPolicy
{
    /// <summary>More customers than any problem has units.</summary>
    private const int Crowd = ProblemRules.MaxClasses * ProblemRules.MaxCapacity + 1;

    public int[] Capacity => capacity;

    public RationingRule Rule => rule;

    public RationingDecision Decide(RationingState state)
    {
        Validate(state);
        var position = new Position(state.Period - 1, [.. state.Units], [.. state.Waiting]);
        var (served, kept) = (new List<Assignment>(), new int[margins.Classes]);
        for (var @class = 0; @class < margins.Classes; @class++)
        {
            kept[@class] = KeptFrom(position, @class);
            Serve(position, @class, served);
        }

        return new RationingDecision(served, kept);
    }

    /// <summary>Makes the period's decision in place, without the protection levels, which cost more than the decision does.</summary>
    public void Allocate(Position position, List<Assignment> served)
    {
        for (var @class = 0; @class < margins.Classes; @class++)
        {
            Serve(position, @class, served);
        }
    }

    /// <inheritdoc cref="AllocationPlan.ProtectionLevels"/>
    public IReadOnlyList<IReadOnlyList<int>> OpeningLevels(CancellationToken cancellation) =>
        [
            .. Enumerable
                .Range(1, margins.Periods)
                .Select(period =>
                {
                    cancellation.ThrowIfCancellationRequested();
                    return Decide(new RationingState(period, capacity, new int[margins.Classes])).Protected;
                }),
        ];

    private int KeptFrom(Position position, int @class)
    {
        var trial = position.Copy();
        trial.Waiting[@class] = Crowd;
        Serve(trial, @class, null);
        return trial.Units[margins.Farthest(@class)..(@class + 1)].Sum();
    }

    private void Serve(Position position, int @class, List<Assignment>? served)
    {
        for (var source = @class; source >= 0 && position.Waiting[@class] > 0 && margins.Allows(position.Period, source, @class); source--)
        {
            var isUpgrade = source < @class;
            if (rule.IsSequential && isUpgrade && (position.Units[source + 1] > 0 || position.Waiting[source] > 0))
            {
                return;
            }

            var count = position.Servable(source, @class);
            if (count > 0 && (isUpgrade || !rule.IsSequential))
            {
                count = rule.Release(position, source, @class);
            }

            if (count > 0)
            {
                position.Serve(source, @class, count);
                served?.Add(new Assignment(@class, source, count));
            }
        }
    }

    private void Validate(RationingState state)
    {
        Unless(state is not null, "state", $"cannot be null.");
        UnlessBetween(state.Period, 1, margins.Periods, "period");
        Unless(state.Regime == 0, "regime", $"must be 0, as this model's demand has no regimes.");
        Unless(state.Units?.Count == margins.Classes, "units", $"must have a count for each of the {margins.Classes} classes.");
        Unless(state.Waiting?.Count == margins.Classes, "waiting", $"must have a count for each of the {margins.Classes} classes.");
        Unless(state.Waiting.All(count => count >= 0), "waiting", $"cannot hold a negative count.");
        for (var index = 0; index < margins.Classes; index++)
        {
            if (state.Units[index] < 0 || state.Units[index] > capacity[index])
            {
                throw new ModelInputException($"units[{index}]", $"must be from 0 to the class's capacity of {capacity[index]}.");
            }
        }
    }
}
