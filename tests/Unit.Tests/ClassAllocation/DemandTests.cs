using Headroom.Optimization.ClassAllocation;
using MathNet.Numerics.Statistics;

namespace Headroom.Unit.Tests.ClassAllocation;

public sealed class DemandTests
{
    [Theory]
    [InlineData(-1)]
    [InlineData(-0.6)]
    [InlineData(0.3)]
    [InlineData(1)]
    public void Draws_and_moments_keep_the_correlation(double correlation)
    {
        var model = new DemandModel(
            Problems.Hotel with
            {
                Classes = [.. Problems.Hotel.Classes.Take(2)],
                Demand =
                [
                    [new() { Normal = new(100, 20) }, new() { Normal = new(60, 10) }],
                ],
                Correlation =
                [
                    [1, correlation],
                    [correlation, 1],
                ],
            }
        );
        var paths = model.Draw(20_000, 0, default);
        var (mean, variance) = model.Moments.Sum(0, 0, 0, 1);

        Assert.Equal(correlation, Correlation.Pearson(paths.Select(path => (double)path[0]), paths.Select(path => (double)path[1])), 0.02);
        Assert.Equal(mean, paths.Average(path => path.Sum()), 0.5);
        Assert.Equal(1, paths.Select(path => (double)path.Sum()).Variance() / variance, 0.04);
    }

    [Theory]
    [InlineData(0, 3)]
    [InlineData(2, 2)]
    [InlineData(50, 1.5)]
    [InlineData(2.4, 0)]
    public void Moments_agree_with_the_table(double mean, double sd) =>
        Assert.All<ClassDemand>([new() { Normal = new(mean, sd) }, new() { Poisson = mean }], demand =>
        {
            var (tabulated, direct) = (new ClassDemand { Pmf = demand.Chances() }.Moments(), demand.Moments());

            Assert.Equal(tabulated.Mean, direct.Mean, 0.02);
            Assert.Equal(tabulated.Variance, direct.Variance, 0.05);
        });
}
