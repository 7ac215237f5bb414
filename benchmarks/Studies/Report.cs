using MathNet.Numerics.Statistics;

namespace Headroom.Studies;

/// <summary>Collects named figures over a study's instances, and prints them as a table.</summary>
internal sealed class Report
{
    private readonly OrderedDictionary<string, List<double>> figures = [];

    /// <summary>The same instances on every run, and a larger sample holds every smaller one.</summary>
    public static T[] Sample<T>(IEnumerable<T> instances, int size)
    {
        var all = instances.ToArray();
        new Random(2015).Shuffle(all);
        Console.WriteLine($"{Math.Min(size, all.Length)} of {all.Length} instances");
        return [.. all.Take(size)];
    }

    public static (T Result, double Milliseconds) Timed<T>(Func<T> run)
    {
        var start = Environment.CpuUsage.TotalTime;
        return (run(), (Environment.CpuUsage.TotalTime - start).TotalMilliseconds);
    }

    public void Add(string name, double figure)
    {
        figures.TryAdd(name, []);
        figures[name].Add(figure);
    }

    public void AddLoss(string name, double profit, double best) => Add(name, 100 * (best - profit) / Math.Abs(best));

    public void Print()
    {
        Console.WriteLine("| figure | mean | standard error | median | 90th percentile | most |\n|---|---|---|---|---|---|");
        foreach (var (name, values) in figures)
        {
            var error = values.Count > 1 ? values.StandardDeviation() / Math.Sqrt(values.Count) : (double?)null;
            Console.WriteLine(
                $"| {name} | {values.Mean():F3} | {error:F3} | {values.Median():F3} | {values.Percentile(90):F3} | {values.Max():F3} |"
            );
        }
    }
}
