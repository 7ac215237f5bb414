using System.Text.Json;
using Headroom.Domain;
using Headroom.Optimization.SupplierRationing;

namespace Headroom.Unit.Tests.SupplierRationing;

public sealed class PlanTests
{
    [Fact]
    public void Problems_and_plans_survive_json() =>
        Problems.Any.ForAll(
            problem =>
            {
                var json = JsonSerializer.Serialize(Copy(problem with { HeuristicSeasons = 10 }).Solve(), Json.Options);

                Assert.Equal(JsonSerializer.Serialize(Copy((problem with { HeuristicSeasons = 10 }).Solve()), Json.Options), json);
            },
            30
        );

    [Fact]
    public void Progress_rises_to_one()
    {
        var shares = new List<double>();
        (Instances.Study((4, 8), (2, 10), (0, 4), (4, 16), (1, 1)) with { HeuristicSeasons = 100 }).Solve(new Watcher(shares.Add));

        Assert.Equal(shares.Order(), shares);
        Assert.InRange(shares[0], 0, 0.5);
        Assert.Equal(1, shares[^1]);
    }

    [Fact]
    public void Cancelling_stops_the_work_before_the_next_report()
    {
        using var stop = new CancellationTokenSource();
        var (problem, reports) = (Instances.Large(Patience.Patient, orderly: false), 0);
        var watcher = new Watcher(_ =>
        {
            reports++;
            stop.Cancel();
        });

        Assert.Throws<OperationCanceledException>(() => problem.Solve(watcher, stop.Token));
        Assert.Throws<OperationCanceledException>(() => problem.Policy(stop.Token));
        Assert.Equal(1, reports);
    }

    private static T Copy<T>(T value) => JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value, Json.Options), Json.Options)!;

    private sealed class Watcher(Action<double> onReport) : IProgress<double>
    {
        public void Report(double value) => onReport(value);
    }
}
