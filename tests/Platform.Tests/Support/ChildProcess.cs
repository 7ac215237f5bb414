using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Headroom.Platform.Tests.Support;

/// <summary>A process that a test started, with what it has printed. Disposing ends it.</summary>
internal sealed class ChildProcess : IAsyncDisposable
{
    private readonly Process process;
    private readonly ConcurrentQueue<string?> lines = new();

    public ChildProcess(string program, IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? environment = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            RedirectStandardInput = true,
        };
        foreach (var inherited in start.Environment.Keys.Where(name => Regex.IsMatch(name, "^(HEADROOM_(?!POSTGRES_BIN)|OTEL_)")).ToList())
        {
            start.Environment.Remove(inherited);
        }

        // These processes end before optimising any but their hottest methods would pay. The number is hexadecimal.
        start.Environment["DOTNET_TC_CallCountThreshold"] = "1000";
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => lines.Enqueue(line.Data);
        process.ErrorDataReceived += (_, line) => lines.Enqueue(line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public string Output => string.Join('\n', lines);

    public static ChildProcess Headroom(string[] arguments, IReadOnlyDictionary<string, string>? environment = null) =>
        new("dotnet", [Path.Combine(AppContext.BaseDirectory, "Headroom.Host.dll"), .. arguments], environment);

    /// <returns>The pattern's first group, once the process has printed it.</returns>
    public async Task<string> PrintsAsync(string pattern)
    {
        await Eventually.PassesAsync(() =>
            Regex.IsMatch(Output, pattern) || process.HasExited ? Task.CompletedTask : throw new TimeoutException(Output)
        );
        await (process.HasExited ? process.WaitForExitAsync() : Task.CompletedTask);
        Assert.True(Regex.IsMatch(Output, pattern), Output);
        return Regex.Match(Output, pattern).Groups[1].Value;
    }

    public async Task<int> ExitAsync()
    {
        await process.WaitForExitAsync().WaitAsync(Eventually.Patience);
        return process.ExitCode;
    }

    public async Task<int> SignalAsync(string signal)
    {
        using var kill = Process.Start("/bin/sh", ["-c", $"kill -{signal} {process.Id}"]);
        return await ExitAsync();
    }

    /// <summary>With all that it has started.</summary>
    public Task KillAsync()
    {
        process.Kill(entireProcessTree: true);
        return ExitAsync();
    }

    public async ValueTask DisposeAsync()
    {
        try
        {
            await (process.HasExited ? Task.CompletedTask : SignalAsync("TERM"));
        }
        finally
        {
            process.Kill(entireProcessTree: true);
            process.Dispose();
        }
    }
}
