namespace Headroom.Optimization.SupplierRationing;

/// <summary>
/// One season's stock, reserved from several suppliers and sold to several classes, as in Shen and Yu (2019). In each period
/// scheduled units are added, at most one customer arrives, some are served, and costs fall on the units and customers left.
/// </summary>
public sealed record SupplyProblem : IRationingProblem
{
    public required int Periods { get; init; }

    public Patience Patience { get; init; } = Patience.Patient;

    /// <summary>In any order.</summary>
    public required IReadOnlyList<Supplier> Suppliers { get; init; }

    /// <summary>From lowest to highest, by price plus waiting cost.</summary>
    public required IReadOnlyList<CustomerClass> Classes { get; init; }

    /// <summary>The states of a Markov chain that modulates demand. It moves between one period and the next.</summary>
    public IReadOnlyList<DemandRegime>? Regimes { get; init; }

    /// <summary>The regime of period 1, counted from 0.</summary>
    public int InitialRegime { get; init; }

    /// <summary>Seasons simulated to value the LP heuristic; 0 leaves it out. Left out, it is 2,000, or fewer if they are long.</summary>
    public int? HeuristicSeasons { get; init; }

    internal int RegimeCount => Regimes?.Count ?? 1;

    /// <exception cref="ModelInputException">The problem breaks the model's assumptions, or is too large.</exception>
    public SupplyPlan Solve(IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        SupplySolver.Solve(this, progress, cancellation);

    public IRationingPolicy Policy(CancellationToken cancellation = default) => SupplySolver.Policy(this, cancellation);

    /// <summary>The class that a customer left unserved is in next period, or null if they leave.</summary>
    public int? ClassAfterWaiting(int @class) =>
        Patience switch
        {
            Patience.Patient => @class,
            Patience.Limited when !Classes[@class].Leaves => Classes[@class].DropsTo ?? (@class > 0 ? @class - 1 : null),
            _ => null,
        };

    /// <summary>What a class pays for a supplier's unit: its own price, unless the suppliers differ in quality.</summary>
    public double PriceOf(int @class, int supplier) => Classes[@class].Price * Suppliers[supplier].Quality;

    internal double TransitionChance(int from, int to) => Regimes?[from].Transitions[to] ?? 1;
}

/// <summary>What a customer does when a period ends without a unit for them.</summary>
public enum Patience
{
    /// <summary>Waits, to the end of the season if need be.</summary>
    Patient,

    /// <summary>Leaves.</summary>
    Impatient,

    /// <summary>Waits, but will pay less: they drop to a lower class, and in the end leave.</summary>
    Limited,
}
