namespace Headroom.Optimization.LeadTimeContracts;

/// <summary>Which retailers the market lets the manufacturer keep waiting, and what it must pay them.</summary>
internal sealed class Terms(ContractProblem problem)
{
    /// <summary>Exposures that are equal on paper can differ in their last digits.</summary>
    private const double Rounding = 1e-12;

    private readonly double[] exposures = [.. problem.Retailers.Select(retailer => retailer.Exposure)];
    private readonly double uncertaintyCost = problem.Retail.UncertaintyCost;

    /// <summary>The share by which a retailer's inventory cost rises if it waits.</summary>
    private readonly double rise = Math.Sqrt(problem.FullLeadTime + 1) - 1;

    /// <summary>On a menu, any payment that makes one retailer wait also tempts all those who mind waiting less.</summary>
    public bool Allow(Group waiting) =>
        problem.Market is not Market.Same
        || exposures.Where((_, retailer) => !waiting.Has(retailer)).DefaultIfEmpty(double.MaxValue).Min()
            >= Marginal(waiting) * (1 - Rounding);

    /// <summary>Leaves out the retail uncertainty cost, so that it holds at every cost ratio.</summary>
    public double WaitingCost(Group waiting) =>
        rise * (problem.Market is Market.Same ? Exposures(waiting).Count() * Marginal(waiting) : Exposures(waiting).Sum());

    /// <summary>G of proposition 8.</summary>
    public double InventoryCost(int retailer, Group waiting) =>
        uncertaintyCost * exposures[retailer] * (waiting.Has(retailer) ? 1 + rise : 1);

    /// <summary>The least that keeps the retailer within its cap and, on a menu, away from the other contract.</summary>
    public double Payment(int retailer, Group waiting) =>
        problem.Market switch
        {
            Market.Different => InventoryCost(retailer, waiting) - Cap(retailer),

            // Everybody can have what brings the most exposed retailer to the cap. Waiting earns what it costs the marginal one.
            Market.Same => uncertaintyCost * (exposures.Max() + (waiting.Has(retailer) ? rise * Marginal(waiting) : 0)) - Cap(retailer),
            _ => 0,
        };

    private double Cap(int retailer) => problem.Retailers[retailer].CostCap.GetValueOrDefault();

    /// <summary>The exposure of the waiting retailer that minds it most.</summary>
    private double Marginal(Group waiting) => Exposures(waiting).DefaultIfEmpty().Max();

    private IEnumerable<double> Exposures(Group group) => exposures.Where((_, retailer) => group.Has(retailer));
}
