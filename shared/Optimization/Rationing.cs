namespace Headroom.Optimization;

/// <summary>A model of who is served from which capacity, period by period.</summary>
public interface IRationingProblem
{
    /// <summary>The policy that the problem's plan describes. It may be kept, and asked from several threads.</summary>
    /// <exception cref="ModelInputException">The problem breaks the model's assumptions, or is too large.</exception>
    IRationingPolicy Policy(CancellationToken cancellation = default);
}

public interface IRationingPolicy
{
    /// <exception cref="ModelInputException">The state cannot occur in this problem.</exception>
    RationingDecision Decide(RationingState state);
}

/// <summary>What is known as a decision is made. Sources and classes are in the problem's order.</summary>
/// <param name="Period">Counted forward from 1, even where the paper counts down.</param>
/// <param name="Units">Left in each source: a class's capacity, a supplier's, or the period's one capacity.</param>
/// <param name="Waiting">In each class, the newcomers included.</param>
public sealed record RationingState(int Period, IReadOnlyList<int> Units, IReadOnlyList<int> Waiting)
{
    /// <summary>Where demand is modulated, the state that its chain is in.</summary>
    public int Regime { get; init; }
}

/// <param name="Protected">For each class, the units that it could have used and that are kept from it.</param>
public sealed record RationingDecision(IReadOnlyList<Assignment> Served, IReadOnlyList<int> Protected);

public sealed record Assignment(int Class, int Source, int Count);
