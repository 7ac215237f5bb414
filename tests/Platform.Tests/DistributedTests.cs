using System.Net;
using System.Text.Json;
using Headroom.Contracts;
using Headroom.Domain;
using Headroom.Host.Client;
using Headroom.Host.Demo;
using Headroom.Host.Serving;
using Headroom.Platform.Tests.Support;
using Microsoft.Playwright;
using MimeKit;
using RabbitMQ.Client;

namespace Headroom.Platform.Tests;

/// <summary>Each service as a process of its own, on real RabbitMQ, PostgreSQL and SMTP.</summary>
public sealed class DistributedTests(Postgres postgres, EmbeddedPlatform embedded) : IClassFixture<EmbeddedPlatform>, IAsyncLifetime
{
    private readonly Dictionary<string, int> ports = RunningPlatform
        .ServiceNames.Append("smtp")
        .ToDictionary(name => name, _ => Ports.Free());
    private readonly Dictionary<string, ChildProcess> running = [];
    private Dictionary<string, string> settings = [];
    private RabbitMq broker = null!;

    public async ValueTask InitializeAsync()
    {
        broker = await RabbitMq.StartAsync();
        settings = new(
            RunningPlatform.ServiceNames.ToDictionary(name => $"HEADROOM_{name.ToUpperInvariant()}_URL", name => $"{AddressOf(name)}")
        )
        {
            ["HEADROOM_DATABASE"] = await postgres.NewDatabaseAsync(),
            ["HEADROOM_BROKER"] = broker.Address,
            ["HEADROOM_API_KEY"] = EmbeddedPlatform.AdminKey,
            ["HEADROOM_PUBLIC_URL"] = $"{AddressOf("console")}",
            ["HEADROOM_SMTP"] = $"smtp://127.0.0.1:{ports["smtp"]}",
            ["HEADROOM_MAIL_FROM"] = "upgrades@aurora.example",
        };
    }

    [Fact]
    public async Task A_booking_becomes_a_mail_a_purchase_in_the_browser_and_a_charge()
    {
        await using var smtp = new MailServer(ports["smtp"]);
        using var api = new PlatformClient(AddressOf("console"), EmbeddedPlatform.AdminKey);
        await StartAsync("console", "demand", "policy", "upgrades");
        var hotel = await Hotel.OpenAsync(api);
        await hotel.BookAsync("ana", booking => booking with { Guest = booking.Guest! with { Name = "Ana Simões" } });
        await hotel.BookAsync("ben");
        await Eventually.PassesAsync(() => hotel.RunCampaignAsync());

        var mail = await smtp.MailToAsync(hotel.EmailOf("ana"));
        var link = GuestBrowser.LinkIn(mail.TextBody!);
        Assert.Contains("Dear Ana Simões", mail.TextBody);
        Assert.Equal("Hotel Aurora", mail.From.Mailboxes.Single().Name);
        Assert.Equal(
            ($"<{link}/unsubscribe>", "List-Unsubscribe=One-Click"),
            (mail.Headers[HeaderId.ListUnsubscribe], mail.Headers[HeaderId.ListUnsubscribePost])
        );
        var otherLink = GuestBrowser.LinkIn((await smtp.MailToAsync(hotel.EmailOf("ben"))).TextBody!);

        // The guest's page needs neither Policy, which stops here, nor Settlement, which has never run.
        Assert.Equal(0, await running["policy"].SignalAsync("TERM"));
        await using var phone = await Browser.StartAsync();
        await phone.Page.SetContentAsync(mail.HtmlBody!);
        await phone.Page.GotoAsync(
            (await phone.Page.GetByRole(AriaRole.Link, new() { Name = "See today's price" }).GetAttributeAsync("href"))!
        );
        await phone.ShowsAsync("Upgrade your stay");
        var shownTotal = await phone.Page.Locator(".total").InnerTextAsync();
        await phone.Page.GetByRole(AriaRole.Button, new() { Name = "Accept Suite" }).ClickAsync();
        await phone.ShowsAsync("Your upgrade is confirmed");
        Assert.Equal([4, 4, 5], await hotel.AvailableAsync("STE"));

        // But a day without Policy stops offers.
        await hotel.WaitAsync(TimeSpan.FromHours(25));
        await phone.Page.GotoAsync($"{otherLink}");
        await phone.ShowsAsync("No upgrade is available just now");

        await StartAsync("settlement", "policy");
        var charge = await Eventually.PassesAsync(async () => Assert.Single(await api.ListAsync<ChargeView>($"{hotel.Path}/charges")));
        Assert.Equal(("ana", shownTotal), (charge.BookingId, $"€{charge.Amount}"));
        await Eventually.PassesAsync(async () => Assert.Single(await hotel.OffersAsync("ben")));

        await hotel.CancelAsync("ana");
        await Eventually.PassesAsync(async () => Assert.Equal([charge.Amount, -charge.Amount], await hotel.ChargesAsync()));
        await Eventually.PassesAsync(hotel.AssertAllAgreesAsync);
        await AssertTheBrokerTakesReportsAsync(api, hotel);
        await AssertTheConsoleReachesEveryServiceAsync(api, hotel);
        await AssertSameApiAsEmbeddedAsync(api);
        Assert.All(running.Values, service => Assert.DoesNotMatch($"fail: Headroom|{link.Segments[^1]}|ana@", service.Output));
    }

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(running.Values.Select(service => service.DisposeAsync().AsTask()));
        await broker.DisposeAsync();
    }

    private static async Task AssertTheConsoleReachesEveryServiceAsync(PlatformClient api, Hotel hotel)
    {
        using var admin = await Staff.JoinAsync(api, "admin", property: null);
        await api.PutAsync($"{hotel.Path}/logo", Drawings.Logo());
        Assert.Contains("Upgrade revenue", await admin.Http.GetStringAsync($"/p/{hotel.Setup.Id}/overview"));
        Assert.Contains("When offers are on", await admin.Http.GetStringAsync($"/p/{hotel.Setup.Id}/calendar/{Hotel.Arrival:O}/STE"));
        Assert.Contains("An upgrade for your stay", await admin.Http.GetStringAsync("/mailbox"));
        Assert.NotEmpty(await admin.Http.GetByteArrayAsync((await api.ListAsync<PhotoView>($"{hotel.Path}/photos")).Single().Url));
        Assert.Contains("Changed the logo", await admin.Http.GetStringAsync("/audit"));
    }

    /// <summary>As a back office would that knows nothing but the exchange's name.</summary>
    private async Task AssertTheBrokerTakesReportsAsync(PlatformClient api, Hotel hotel)
    {
        await using var connection = await new ConnectionFactory { Uri = new Uri(broker.Address) }.CreateConnectionAsync();
        await using var channel = await connection.CreateChannelAsync();
        BookingReport[] bookings = [new("bad", hotel.Details("bad") with { Class = "XXL" }), new("cy", hotel.Details("cy"))];
        await channel.BasicPublishAsync("headroom.inbound", "", "not JSON"u8.ToArray());
        await channel.BasicPublishAsync(
            "headroom.inbound",
            "",
            JsonSerializer.SerializeToUtf8Bytes(new { propertyId = hotel.Setup.Id, bookings }, Json.Options)
        );

        await Eventually.PassesAsync(() => hotel.BookingAsync("cy"));
        var refusal = (await api.GetAsync<EventPage>($"{hotel.Path}/events")).Items[^1];
        Assert.Equal(("report.rejected", "bad"), (refusal.Type, refusal.Data.GetProperty("bookingId").GetString()));
    }

    /// <summary>The console reaches every route, and a service takes no key but the console's ticket.</summary>
    private async Task AssertSameApiAsEmbeddedAsync(PlatformClient api)
    {
        var routes = await AccessTests.RoutesAsync(embedded.Visitor);
        Assert.Equal(routes, await AccessTests.RoutesAsync(api.Http));
        await Task.WhenAll(
            routes.Select(async route => Assert.Equal(await AnswerAsync(embedded.Api, route), await AnswerAsync(api, route)))
        );

        using var direct = new PlatformClient(AddressOf("demand"), EmbeddedPlatform.AdminKey);
        Assert.Equal(HttpStatusCode.Unauthorized, (await direct.Http.GetAsync("/v1/properties")).StatusCode);

        static async Task<(string, HttpStatusCode, bool)> AnswerAsync(PlatformClient client, (HttpMethod, string Path) route)
        {
            var reply = await AccessTests.CallAsync(client.Http, route);
            return (route.Path, reply.StatusCode, (await reply.Content.ReadAsStringAsync()).Contains("\"detail\""));
        }
    }

    private Uri AddressOf(string service) => new($"http://127.0.0.1:{ports[service]}");

    private Task StartAsync(params string[] services) =>
        Task.WhenAll(
            services.Select(async name =>
            {
                running[name] = ChildProcess.Headroom(["serve", "--service", name, "--port", $"{ports[name]}", "--sandbox"], settings);
                await running[name].PrintsAsync("listening");
                await Eventually.PassesAsync(() => embedded.Visitor.GetStringAsync(new Uri(AddressOf(name), "health/ready")));
            })
        );
}
