using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Deque.AxeCore.Playwright;
using Headroom.Host.Client;
using Microsoft.Playwright;

namespace Headroom.Platform.Tests.Support;

/// <summary>Chromium, worked by what a person sees: headings, labels and the names of buttons.</summary>
internal sealed class Browser : IAsyncDisposable
{
    private static readonly (string Name, int Width, int Height)[] Screens = [("phone", 375, 740), ("desk", 1_280, 800)];

    private readonly ConcurrentQueue<string> policyViolations = new();

    public required IPage Page { get; init; }

    /// <param name="scripts">Without them, pages cannot be checked by axe.</param>
    public static async Task<Browser> StartAsync(bool scripts = true)
    {
        var chromium = await TestContext.Current.GetFixture<Chromium>();
        var started = new Browser { Page = await chromium!.NewPageAsync(scripts) };
        started.Page.SetDefaultTimeout((float)Eventually.Patience.TotalMilliseconds);
        started.Page.Console += (_, message) =>
        {
            if (message.Text.Contains("Content Security Policy", StringComparison.Ordinal))
            {
                started.policyViolations.Enqueue(message.Text);
            }
        };
        return started;
    }

    /// <summary>A new admin of one property, on its overview.</summary>
    public static async Task<Browser> SignedInAsync(PlatformClient api, string? property)
    {
        var admin = await StartAsync();
        await admin.JoinAsync(api, property);
        await admin.SaysAsync("Overview", within: "h1");
        return admin;
    }

    /// <param name="property">Null for an admin of every property.</param>
    public async Task JoinAsync(PlatformClient api, string? property)
    {
        await OpenAsync(await Staff.InviteAsync(api, $"{Guid.NewGuid():N}@staff.example", "admin", property));
        await Page.Locator("input[type=password]").FillAsync(Staff.Password);
        await Page.Keyboard.PressAsync("Enter");
    }

    public Task OpenAsync(object address) => Page.GotoAsync($"{address}");

    public Task PressAsync(string button) => Page.GetByRole(AriaRole.Button, new() { NameRegex = StartsWith(button) }).First.ClickAsync();

    public Task FollowAsync(string link) => Page.GetByRole(AriaRole.Link, new() { NameRegex = StartsWith(link) }).First.ClickAsync();

    public Task UnfoldAsync(string summary) => Page.Locator("summary", new() { HasTextString = summary }).First.ClickAsync();

    public ILocator Field(string label) => Page.GetByLabel(label, new() { Exact = true });

    public async Task FillAsync(params (string Label, string Text)[] fields)
    {
        foreach (var (label, text) in fields)
        {
            await Field(label).First.FillAsync(text);
        }
    }

    /// <summary>Sends a form that names something new, sees it refused the second time, and returns to where the first led.</summary>
    public async Task SendTwiceAsync(string button, params (string Label, string Text)[] fields)
    {
        await FillAsync(fields);
        var (form, heading) = (Page.Url, await Page.Locator("h1").InnerTextAsync());
        await PressAsync(button);
        await Page.WaitForURLAsync(url => url != form);
        var result = Page.Url;
        await OpenAsync(form);
        await FillAsync(fields);
        await PressAsync(button);
        await SaysAsync("is in use");
        await ShowsAsync(heading);
        await OpenAsync(result);
    }

    public Task SaysAsync(string text, string within = "main") =>
        Assertions.Expect(Page.Locator(within)).ToContainTextAsync(text, new() { Timeout = (float)Eventually.Patience.TotalMilliseconds });

    /// <summary>The page has this heading, keeps to its content policy, fits a phone and a desk, and has no fault that axe finds.</summary>
    /// <remarks>With HEADROOM_TEST_SCREENSHOTS set to a folder, it is also photographed at both widths.</remarks>
    public async Task ShowsAsync(string heading)
    {
        await SaysAsync(heading, within: "h1");
        await Page.WaitForLoadStateAsync();
        Assert.Empty(policyViolations);
        foreach (var (screen, width, height) in Screens)
        {
            await Page.SetViewportSizeAsync(width, height);
            if (Environment.GetEnvironmentVariable("HEADROOM_TEST_SCREENSHOTS") is { } folder)
            {
                var name = $"{Regex.Replace(heading, @"\W+", "-")}-{DateTime.UtcNow:mmssff}-{screen}.png";
                await Page.ScreenshotAsync(new() { Path = Path.Combine(folder, name), FullPage = true });
            }

            Assert.True(
                await Page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"),
                $"{heading} is wider than a {screen}."
            );
        }

        // A frame holds a mail, which is checked as a page of its own.
        var faults = (await Page.RunAxe(new Deque.AxeCore.Commons.AxeRunOptions { Iframes = false })).Violations;
        Assert.True(
            faults.Length == 0,
            $"{heading}: {string.Join("; ", faults.Select(fault => $"{fault.Help} at {fault.Nodes[0].Html}"))}"
        );
        policyViolations.Clear();
    }

    public ValueTask DisposeAsync() => Page.Context.DisposeAsync();

    private static Regex StartsWith(string text) => new($"^{Regex.Replace(text, @"[^\w\s]", ".")}");
}
