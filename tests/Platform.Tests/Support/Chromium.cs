using Headroom.Platform.Tests.Support;
using Microsoft.Playwright;

[assembly: AssemblyFixture(typeof(Chromium))]

namespace Headroom.Platform.Tests.Support;

/// <summary>One browser process for the run, started when a test first needs it.</summary>
public sealed class Chromium : IAsyncDisposable
{
    /// <summary>The headless shell comes first: with no tabs or toolbars to draw, it does the same work in much less time.</summary>
    private static readonly string[] Programs = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];

    private readonly Lazy<Task<(IPlaywright Driver, IBrowser Browser)>> running = new(LaunchAsync);

    /// <summary>The page shares no cookies or storage with any other.</summary>
    internal async Task<IPage> NewPageAsync(bool scripts) =>
        await (await running.Value).Browser.NewPageAsync(new() { JavaScriptEnabled = scripts, Locale = "en-US" });

    public async ValueTask DisposeAsync()
    {
        if (running is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            var (driver, browser) = await running.Value;
            await browser.DisposeAsync();
            driver.Dispose();
        }
    }

    private static async Task<(IPlaywright, IBrowser)> LaunchAsync()
    {
        var installed =
            from name in Programs
            from folder in Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
            select Path.Combine(folder, name);
        var driver = await Playwright.CreateAsync();
        var browser = await driver.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = Environment.GetEnvironmentVariable("HEADROOM_TEST_CHROMIUM") ?? installed.First(File.Exists),
                Args = ["--disable-gpu", "--disable-quic", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
            }
        );
        return (driver, browser);
    }
}
