using System.CommandLine;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace Headroom.Speed.Solvers;

internal static class SolversCommand
{
    public static Command Create()
    {
        var baseline = new Option<FileInfo>("--baseline")
        {
            Description = "A program that solves the 300-room night and prints its time. It is run before and after.",
        }.AcceptExistingOnly();
        var command = new Command("solvers", "Time the upgrade model with BenchmarkDotNet.") { baseline };
        command.SetAction(
            async (line, cancellation) =>
            {
                var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(2).WithIterationCount(7);
                await RunAsync(line.GetValue(baseline), cancellation);
                BenchmarkRunner.Run<UpgradeBenchmarks>(
                    DefaultConfig
                        .Instance.AddJob(job)
                        .AddColumn(BenchmarkDotNet.Columns.StatisticColumn.Min)
                        .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "results"))
                );
                Console.WriteLine($"The night's value is {new UpgradeBenchmarks().Night():F6}");
                await RunAsync(line.GetValue(baseline), cancellation);
            }
        );
        return command;
    }

    private static async Task RunAsync(FileInfo? program, CancellationToken cancellation)
    {
        using var process = program is null ? null : Process.Start(program.FullName);
        await (process?.WaitForExitAsync(cancellation) ?? Task.CompletedTask);
    }
}
