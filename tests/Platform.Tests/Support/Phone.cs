using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace Headroom.Platform.Tests.Support;

/// <summary>Chromium with a phone's screen.</summary>
internal sealed class Phone(IPlaywright playwright, IBrowser browser, IPage page) : IAsyncDisposable
{
    public IPage Page => page;

    public static async Task<Phone> StartAsync()
    {
        var installed =
            from folder in Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
            from name in new[] { "chromium", "chromium-browser", "google-chrome" }
            select Path.Combine(folder, name);
        var playwright = await Playwright.CreateAsync();
        var browser = await playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Environment.GetEnvironmentVariable("HEADROOM_TEST_CHROMIUM") ?? installed.First(File.Exists),
            Args = ["--disable-gpu", "--disable-quic", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
        });
        return new Phone(playwright, browser, await browser.NewPageAsync(new() { ViewportSize = new() { Width = 375, Height = 740 } }));
    }

    /// <summary>The page has this heading, fits the screen, and has no accessibility fault that axe finds.</summary>
    public async Task ShowsAsync(string heading)
    {
        await Assertions.Expect(page.Locator("h1"))
            .ToHaveTextAsync(heading, new() { Timeout = (float)Eventually.Patience.TotalMilliseconds });
        Assert.True(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"));
        Assert.Empty((await page.RunAxe()).Violations.Select(violation => violation.Help));
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }
}
