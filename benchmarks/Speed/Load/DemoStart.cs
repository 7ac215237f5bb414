using System.Text.RegularExpressions;

namespace Headroom.Speed.Load;

internal static partial class DemoStart
{
    /// <summary>From starting the program until the address that it prints has given the console's page.</summary>
    public static async Task RunAsync(Rig rig)
    {
        await rig.StopServerAsync();
        var clock = Stopwatch.StartNew();
        using var demo = Rig.Headroom(["demo", "--port", "0"]);
        try
        {
            using var browser = new HttpClient(new SocketsHttpHandler { UseProxy = false })
            {
                DefaultRequestHeaders = { Accept = { new("text/html") } },
            };
            await browser.GetStringAsync(await PrintedAsync(demo, WayIn(), rig.Cancellation), rig.Cancellation);
            var firstPage = clock.Elapsed;
            await PrintedAsync(demo, Mailbox(), rig.Cancellation);
            Console.WriteLine(
                $"demo: first page after {firstPage.TotalSeconds:F1} s, and its replay done after {clock.Elapsed.TotalSeconds:F0} s"
            );
        }
        finally
        {
            await Rig.StopAsync(demo);
        }
    }

    private static async Task<string> PrintedAsync(Process demo, Regex wanted, CancellationToken cancellation)
    {
        while (await demo.StandardOutput.ReadLineAsync(cancellation) is { } line)
        {
            if (wanted.Match(line) is { Success: true } found)
            {
                return found.Value;
            }
        }

        throw new InvalidOperationException("The demo ended early.");
    }

    [GeneratedRegex(@"http\S+/demo\?\S+")]
    private static partial Regex WayIn();

    [GeneratedRegex(@"http\S+/mailbox")]
    private static partial Regex Mailbox();
}
