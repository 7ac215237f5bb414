namespace Headroom.Optimization.SupplierRationing;

/// <summary>
/// The paper's decomposed value function, as differences. Number the units left from the last to be sold, k = 1, up to the
/// next, k = z, and line the waiting customers up against them, highest class first. With i(k) the rank of the customer that
/// unit k faces (the class plus 1, or 0 for nobody),
/// <code>V(z, waiting) = constant + Σ φ(k, i(k)) over k ≤ z</code>
/// where k = 0 stands for each customer beyond the last unit.
/// </summary>
internal sealed class UnitValues(int classes, int units)
{
    private readonly double[] cells = new double[(classes + 1) * (units + 1)];

    public double Constant { get; private set; }

    /// <summary>V with every unit left and nobody waiting.</summary>
    public double AtStart => Constant + cells.Take(units + 1).Sum();

    /// <summary>φ(·, rank).</summary>
    public Span<double> Facing(int rank) => cells.AsSpan(rank * (units + 1), units + 1);

    /// <summary>Becomes the mean of the next period's values over the regimes that may follow this one.</summary>
    public void Mix(UnitValues[] next, SupplyProblem problem, int regime)
    {
        Array.Clear(cells);
        Constant = 0;
        foreach (var (to, values) in next.Index())
        {
            var chance = problem.TransitionChance(regime, to);
            Constant += chance * values.Constant;
            for (var cell = 0; cell < cells.Length; cell++)
            {
                cells[cell] += chance * values.cells[cell];
            }
        }
    }

    /// <summary>Becomes the values before a period's arrival, given those G after it.</summary>
    public void PrecedeArrival(UnitValues after, ReadOnlySpan<double> chances)
    {
        // A newcomer of rank i or above, who has the chance Λ(i), moves the end of those ranks one unit down the line:
        //   d(k, i) = G(k, i) - G(k, i-1)
        //   φ(k, i) = φ(k, i-1) + d(k, i) - Λ(i)·(d(k, i) - d(k-1, i))
        //   φ(k, 0) = G(k, 0) + Σ Λ(i)·(d(k, i) - d(k-1, i)) over i
        // Summed from the top rank down, that is φ(k, i) = G(k, i) + Σ Λ(j)·(d(k, j) - d(k-1, j)) over j > i.
        Constant = after.Constant;
        after.Facing(classes).CopyTo(Facing(classes));
        var atOrAbove = 0.0;
        for (var rank = classes; rank >= 1; rank--)
        {
            atOrAbove += chances[rank - 1];
            var upperAfter = after.Facing(rank);
            var lowerAfter = after.Facing(rank - 1);
            var upper = Facing(rank);
            var lower = Facing(rank - 1);
            var previous = upperAfter[0] - lowerAfter[0];
            Constant += atOrAbove * previous;
            lower[0] = lowerAfter[0];
            for (var unit = 1; unit < lower.Length; unit++)
            {
                var step = upperAfter[unit] - lowerAfter[unit];
                lower[unit] = upper[unit] - step + (atOrAbove * (step - previous));
                previous = step;
            }
        }
    }
}
