namespace Headroom.Optimization.ClassAllocation;

public enum UnmetDemand
{
    /// <summary>An unserved customer waits, and costs goodwill again in every period.</summary>
    Backlog,

    /// <summary>An unserved customer leaves.</summary>
    Lost,
}

public enum AllocationMethod
{
    /// <summary><see cref="Exact"/> where that takes about a second or less, otherwise <see cref="MarginalValue"/>.</summary>
    Auto,

    /// <summary>The optimum, by backward induction over every state.</summary>
    Exact,

    /// <summary>Keeps a unit while its expected later use, under uncertain demand, beats the upgrade. It scales best.</summary>
    MarginalValue,

    /// <summary>Midway between Shumsky and Zhang's bounds on each protection limit. For lost sales where only one step pays.</summary>
    Bounds,

    /// <summary>Refined certainty equivalence: values a unit by serving mean demand greedily.</summary>
    Rcec,

    /// <summary>Certainty equivalence: follows the best allocation for mean demand.</summary>
    Cec,

    /// <summary>Makes every upgrade that does not lose money.</summary>
    Greedy,

    NoUpgrade,
}

public enum CapacityChoice
{
    /// <summary>The best for each class alone, without upgrades.</summary>
    Newsvendor,

    /// <summary>The best for a seller who will know all demand before allocating.</summary>
    Hindsight,

    /// <summary>From <see cref="Hindsight"/>, move to better neighbours under the problem's own method.</summary>
    Search,
}

/// <summary>The form that the optimal policy takes.</summary>
public enum OptimalStructure
{
    /// <summary>Parallel and sequential rationing, proved by Yu, Chen and Zhang for a backlog.</summary>
    Psr,

    /// <summary>Parallel allocation and rationing of one step, proved by Shumsky and Zhang for lost sales.</summary>
    Pra,

    /// <summary>Neither proof applies, and the decision is the best of all allocations.</summary>
    Search,
}
