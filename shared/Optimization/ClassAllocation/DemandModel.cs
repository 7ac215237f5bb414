namespace Headroom.Optimization.ClassAllocation;

/// <summary>New customers in each class, and the chance of just those.</summary>
internal readonly record struct Outcome(int[] Counts, double Chance);

/// <summary>A problem's demand in the forms that the methods need. Each is built on first use: a live policy needs only moments.</summary>
internal sealed class DemandModel
{
    private readonly IReadOnlyList<IReadOnlyList<ClassDemand>> demand;
    private readonly Copula? copula;
    private readonly Lazy<DemandMoments> moments;

    public DemandModel(AllocationProblem problem)
    {
        demand = problem.Demand;
        copula = problem.Correlation is { } correlation ? new Copula(correlation, problem.Classes.Count) : null;
        moments = new(() => new DemandMoments(demand, copula));
    }

    public DemandMoments Moments => moments.Value;

    /// <summary>At least as many as <see cref="Factors"/> holds over all periods, without building them.</summary>
    public double CountOutcomes(Range classes) =>
        demand.Sum(period => copula is null ? period.Take(classes).Sum(entry => entry.Most + 1.0) : Copula.Points);

    /// <summary>Independent parts that add up to a period's demand: one for each class, or one for all if they are correlated.</summary>
    public Outcome[][] Factors(int period, Range classes)
    {
        var (first, length) = classes.GetOffsetAndLength(demand[period].Count);
        if (copula is null)
        {
            return [.. demand[period].Take(classes).Select(Alone)];
        }

        var cumulative = Cumulative(period);
        return
        [
            [
                .. Enumerable
                    .Range(0, Copula.Points)
                    .Select(point => Counts(cumulative, index => copula.Quantile(point, index))[first..(first + length)])
                    .GroupBy(counts => string.Join(',', counts))
                    .Select(same => new Outcome(same.First(), (double)same.Count() / Copula.Points)),
            ],
        ];

        Outcome[] Alone(ClassDemand entry, int index) =>
            [.. entry.Chances().Select((chance, count) => new Outcome(Only(index, count), chance)).Where(outcome => outcome.Chance > 0)];

        int[] Only(int index, int count)
        {
            var counts = new int[length];
            counts[index] = count;
            return counts;
        }
    }

    /// <summary>The means of the very tables that <see cref="Factors"/> gives, which <see cref="Moments"/> may only approach.</summary>
    public IEnumerable<double> Means(int period)
    {
        var outcomes = Factors(period, ..).SelectMany(factor => factor).ToArray();
        return demand[period].Select((_, index) => outcomes.Sum(outcome => outcome.Chance * outcome.Counts[index]));
    }

    /// <summary>Horizons of demand, each laid out by period and then by class.</summary>
    public int[][] Draw(int paths, int seed, CancellationToken cancellation)
    {
        var (random, classes) = (new Random(seed), demand[0].Count);
        int[][] drawn = [.. Enumerable.Range(0, paths).Select(_ => new int[demand.Count * classes])];
        for (var period = 0; period < demand.Count; period++)
        {
            cancellation.ThrowIfCancellationRequested();
            var cumulative = Cumulative(period);
            foreach (var path in drawn)
            {
                var point = random.Next(Copula.Points);
                Counts(cumulative, index => copula?.Quantile(point, index) ?? random.NextDouble()).CopyTo(path, period * classes);
            }
        }

        return drawn;
    }

    private static int[] Counts(double[][] cumulative, Func<int, double> quantile)
    {
        var counts = new int[cumulative.Length];
        for (var index = 0; index < counts.Length; index++)
        {
            var (atMost, share) = (cumulative[index], quantile(index));
            counts[index] = Bisection.Last(0, atMost.Length - 1, count => atMost[count - 1] <= share);
        }

        return counts;
    }

    private double[][] Cumulative(int period) =>
        [
            .. demand[period]
                .Select(entry =>
                {
                    var sum = 0.0;
                    return Array.ConvertAll(entry.Chances(), chance => sum += chance);
                }),
        ];
}
