namespace Headroom.Optimization.LeadTimeContracts;

/// <summary>Finds the best arrangement for each split of production, and states it as stocks, costs and contracts.</summary>
internal sealed class ContractSolver(ContractProblem problem)
{
    private readonly Terms terms = new(problem);
    private readonly double costRatio = problem.Retail.UncertaintyCost / problem.Manufacturer.UncertaintyCost;

    private IEnumerable<int> Retailers => Enumerable.Range(0, problem.Retailers.Count);

    public ContractPlan Solve(IProgress<double>? progress, CancellationToken cancellation)
    {
        progress?.Report(0);
        var arrangements = Arrangement.All(problem, terms, cancellation);
        var envelopes = new Envelope[problem.ProductionPeriods + 1];
        for (var common = 0; common < envelopes.Length; common++)
        {
            cancellation.ThrowIfCancellationRequested();
            envelopes[common] = new(arrangements, common, problem.ProductionPeriods - common);
            progress?.Report((common + 1.0) / envelopes.Length);
        }

        var envelope = envelopes[problem.CommonPeriods];
        var best = envelope.At(costRatio);
        var waiting = best.Arrangement.Waiting;
        return new(
            problem.Market,
            LeadTimes(best),
            Payments: [.. Retailers.Select(retailer => terms.Payment(retailer, waiting))],
            TotalCost(best),
            PlanManufacturer(best),
            Retailers: [.. Retailers.Select(retailer => PlanRetailer(retailer, waiting))],
            Thresholds(envelope),
            Postponement: [.. envelopes.Select(Point)]
        );
    }

    private int LeadTime(int retailer, Group waiting) => waiting.Has(retailer) ? problem.FullLeadTime : 0;

    private int[] LeadTimes(Envelope.Piece piece) => [.. Retailers.Select(retailer => LeadTime(retailer, piece.Arrangement.Waiting))];

    private double TotalCost(Envelope.Piece piece) =>
        PlanManufacturer(piece).InventoryCost + Retailers.Sum(retailer => terms.InventoryCost(retailer, piece.Arrangement.Waiting));

    /// <summary>Proposition 9: y = orders in hand + (L + l + 1)·Σμ + z·ψ and G = α·ψ, over the retailers served from stock.</summary>
    private ManufacturerPlan PlanManufacturer(Envelope.Piece piece)
    {
        var waiting = piece.Arrangement.Waiting;
        var stockedDemand = problem
            .Retailers.Where((_, retailer) => !waiting.Has(retailer))
            .Aggregate((double?)0, (sum, retailer) => sum + retailer.Means?.Sum());
        var safetyStock = problem.Manufacturer.SafetyFactor * piece.Deviation;
        var cost = problem.Manufacturer.UncertaintyCost * piece.Deviation;
        var payments = Retailers.Sum(retailer => terms.Payment(retailer, waiting));
        return new(safetyStock, problem.FullLeadTime * stockedDemand + safetyStock, cost, cost + payments);
    }

    /// <summary>Proposition 8: y = μ·(s + 1) + z·σ·√(s + 1). Even delivery at once leaves one period's demand to cover.</summary>
    private RetailerPlan PlanRetailer(int index, Group waiting)
    {
        var retailer = problem.Retailers[index];
        var periods = LeadTime(index, waiting) + 1;
        double[] safetyStocks = [.. retailer.Variances.Select(variance => problem.Retail.SafetyFactor * Math.Sqrt(periods * variance))];
        var baseStocks = retailer.Means?.Zip(safetyStocks, (mean, safetyStock) => periods * mean + safetyStock).ToArray();
        var cost = terms.InventoryCost(index, waiting);
        return new(retailer.Name, safetyStocks, baseStocks, cost, cost - terms.Payment(index, waiting));
    }

    private LeadTimeThresholds Thresholds(Envelope envelope) =>
        new(costRatio, envelope.Lower, envelope.Upper, [.. envelope.Pieces.Select(piece => new RatioRange(piece.Above, LeadTimes(piece)))]);

    private PostponementPoint Point(Envelope envelope, int commonPeriods)
    {
        var best = envelope.At(costRatio);
        return new(
            commonPeriods,
            problem.ProductionPeriods - commonPeriods,
            LeadTimes(best),
            TotalCost(best),
            PlanManufacturer(best).NetCost,
            envelope.Lower,
            envelope.Upper
        );
    }
}
