using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Nodes;
using Headroom.ApiTypes;
using Headroom.Domain;
using Headroom.Host.Client;
using Headroom.Host.Demo;
using Headroom.Platform.Tests.Support;
using Microsoft.Playwright;
using MimeKit;
using RabbitMQ.Client;

namespace Headroom.Platform.Tests;

/// <summary>Each service as a process of its own, on real RabbitMQ, PostgreSQL, SMTP and Prometheus. They are slow to start, so it is one story.</summary>
public sealed class DistributedTests(Postgres postgres, EmbeddedPlatform embedded) : IClassFixture<EmbeddedPlatform>, IAsyncLifetime
{
    private readonly RabbitMq broker = new();
    private readonly int smtpPort = OwnPorts.Next();
    private string database = "";
    private TraceCollector traces = null!;
    private Cluster cluster = null!;

    private PlatformClient Api => cluster.Consoles[0];

    public async ValueTask InitializeAsync()
    {
        await broker.StartAsync();
        (database, traces) = (await postgres.NewDatabaseAsync(), await TraceCollector.StartAsync());
        cluster = new Cluster(database, broker, smtpPort, traces.Address, replicas: 1) { Flags = ["--sandbox"] };
    }

    [Fact]
    public async Task A_booking_becomes_a_mail_a_purchase_in_the_browser_and_a_charge()
    {
        using var scratch = new ScratchFolder();
        await using var smtp = new MailServer(smtpPort);
        await using var office = await WebhookReceiver.StartAsync();
        await using var prometheus = new Prometheus(cluster.Replicas.Select(cluster.AddressOf));
        await cluster.StartAsync("console", "demand", "policy", "upgrades");
        var hotel = await Hotel.OpenAsync(Api);
        await Api.PutAsync($"{hotel.Path}/webhooks/office", new WebhookSetup(office.Url));
        await hotel.BookAsync("ben");
        await Eventually.PassesAsync(() => hotel.RunCampaignAsync());
        var otherLink = GuestBrowser.LinkIn((await smtp.MailToAsync(hotel.EmailOf("ben"))).TextBody!);

        var booking = await BookWithATraceAsync(hotel, "ana", "Ana Simões");
        var mail = await smtp.MailToAsync(hotel.EmailOf("ana"));
        var link = GuestBrowser.LinkIn(mail.TextBody!);
        Assert.Contains("Dear Ana Simões", mail.TextBody);
        Assert.Equal("Hotel Aurora", mail.From.Mailboxes.Single().Name);
        Assert.Equal(
            ($"<{link}/unsubscribe>", "List-Unsubscribe=One-Click"),
            (mail.Headers[HeaderId.ListUnsubscribe], mail.Headers[HeaderId.ListUnsubscribePost])
        );
        await AssertTraceAsync(
            booking,
            "console: PUT",
            "demand: PUT",
            "demand: publish InventoryChanged",
            "policy: policy handles",
            "policy: solve",
            "upgrades: upgrades handles UpgradeValueChanged"
        );
        await AssertTraceAsync(
            booking,
            "console: PUT",
            "demand: PUT",
            "demand: publish BookingsChanged",
            "upgrades: invite",
            "upgrades: send mail"
        );

        // The guest's page needs neither Policy, which stops here, nor Settlement, which has never run.
        Assert.Equal(0, await cluster.SignalAsync(new("policy"), "TERM"));
        await using var phone = await Browser.StartAsync();
        await phone.Page.SetContentAsync(mail.HtmlBody!);
        await phone.Page.GotoAsync(
            (await phone.Page.GetByRole(AriaRole.Link, new() { Name = "See today's price" }).GetAttributeAsync("href"))!
        );
        await phone.ShowsAsync("Upgrade your stay");
        var shownTotal = await phone.Page.Locator(".total").InnerTextAsync();
        await phone.PressAsync("Accept Suite");
        await phone.ShowsAsync("Your upgrade is confirmed");
        Assert.Equal([4, 4, 5], await hotel.AvailableAsync("STE"));
        await DeploymentTests.RunAsync(0, database, "backup", scratch["backup"]);

        // But a day without Policy stops offers.
        await hotel.WaitAsync(TimeSpan.FromHours(25));
        await phone.Page.GotoAsync($"{otherLink}");
        await phone.ShowsAsync("No upgrade is available just now");
        using var admin = await Staff.JoinAsync(Api, "admin", property: null);
        Assert.Matches("(?s)Policy <[^>]*>Does not answer.*Upgrades <[^>]*>Needs a look", await admin.Http.GetStringAsync("/operations"));

        await cluster.StartAsync("settlement", "policy");
        var charge = await Eventually.PassesAsync(async () => Assert.Single(await Api.ListAsync<ChargeView>($"{hotel.Path}/charges")));
        Assert.Equal(("ana", shownTotal), (charge.BookingId, $"€{charge.Amount}"));
        await AssertTraceAsync(
            await Eventually.PassesAsync(() =>
                Task.FromResult(traces.Spans.First(span => span.Name.StartsWith("POST /u/", StringComparison.Ordinal)).Trace)
            ),
            "console: POST",
            "upgrades: POST",
            "upgrades: publish UpgradeRequested",
            "demand: demand handles",
            "demand: publish UpgradeConfirmed",
            "settlement: settlement handles UpgradeConfirmed"
        );
        await Eventually.PassesAsync(async () => Assert.Single(await hotel.OffersAsync("ben")));
        await hotel.CancelAsync("ana");
        await Eventually.PassesAsync(async () => Assert.Equal([charge.Amount, -charge.Amount], await hotel.ChargesAsync()));
        await Eventually.PassesAsync(hotel.AssertAllAgreesAsync);

        await AssertTheBrokerTakesReportsAsync(hotel);
        await AssertTheConsoleReachesEveryServiceAsync(admin, hotel);
        await AssertSameApiAsEmbeddedAsync();
        await Eventually.PassesAsync(() =>
            Assert.AllAsync(Prometheus.ShippedQueries, async query => Assert.NotEmpty(await prometheus.QueryAsync(query)))
        );
        Assert.DoesNotContain(hotel.Setup.Id!, $"{await prometheus.QueryAsync("{job='headroom'}")}");
        Assert.DoesNotMatch($"{link.Segments[^1]}|ana@", cluster.Output + string.Concat(traces.Spans.Select(span => span.Text)));
        await AssertRestoredWithWhatWasInTheBrokerAsync(scratch["backup"], hotel, charge);
    }

    public async ValueTask DisposeAsync()
    {
        await cluster.DisposeAsync();
        await traces.DisposeAsync();
        await broker.DisposeAsync();
    }

    private async Task<string> BookWithATraceAsync(Hotel hotel, string id, string name)
    {
        var trace = $"{ActivityTraceId.CreateRandom()}";
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false, ActivityHeadersPropagator = null })
        {
            BaseAddress = Api.Http.BaseAddress,
        };
        http.DefaultRequestHeaders.Authorization = Api.Http.DefaultRequestHeaders.Authorization;
        http.DefaultRequestHeaders.Add("traceparent", $"00-{trace}-{ActivitySpanId.CreateRandom()}-01");
        (
            await http.PutAsJsonAsync(
                $"{hotel.Path}/bookings/{id}",
                hotel.Details(id) with
                {
                    Guest = new(hotel.EmailOf(id), name),
                },
                Json.Options
            )
        ).EnsureSuccessStatusCode();
        return trace;
    }

    /// <summary>An unbroken line of parents leads through these steps, in this order, to the last.</summary>
    private Task AssertTraceAsync(string trace, params string[] steps) =>
        Eventually.PassesAsync(() =>
        {
            var path = string.Join(" > ", traces.PathTo(trace, steps[^1].Split(": ")[1]));
            return System.Text.RegularExpressions.Regex.IsMatch(path, $"^{string.Join(".* > ", steps)}$")
                ? Task.CompletedTask
                : throw new InvalidOperationException(path);
        });

    private async Task AssertTheConsoleReachesEveryServiceAsync(Staff admin, Hotel hotel)
    {
        await Api.PutAsync($"{hotel.Path}/logo", Drawings.Logo());

        Assert.Contains("Upgrade revenue", await admin.Http.GetStringAsync($"/p/{hotel.Setup.Id}/overview"));
        Assert.Contains("When offers are on", await admin.Http.GetStringAsync($"/p/{hotel.Setup.Id}/calendar/{Hotel.Arrival:O}/STE"));
        Assert.Contains("An upgrade for your stay", await admin.Http.GetStringAsync("/mailbox"));
        Assert.NotEmpty(await admin.Http.GetByteArrayAsync((await Api.ListAsync<PhotoView>($"{hotel.Path}/photos")).Single().Url));
        Assert.Contains("Changed the logo", await admin.Http.GetStringAsync("/audit"));
    }

    /// <summary>As a back office would that knows nothing but the exchange's name. What fails is kept, and logged with its trace.</summary>
    private async Task AssertTheBrokerTakesReportsAsync(Hotel hotel)
    {
        await using var connection = await new ConnectionFactory { Uri = new Uri(broker.Address) }.CreateConnectionAsync();
        await using var channel = await connection.CreateChannelAsync();
        BookingReport[] bookings = [new("bad", hotel.Details("bad") with { Class = "XXL" }), new("cy", hotel.Details("cy"))];

        await channel.BasicPublishAsync("headroom.inbound", "", "not JSON\0"u8.ToArray());
        await channel.BasicPublishAsync("headroom.inbound", "", """{"propertyId": "nowhere"}"""u8.ToArray());
        await channel.BasicPublishAsync(
            "headroom.inbound",
            "",
            JsonSerializer.SerializeToUtf8Bytes(new { propertyId = hotel.Setup.Id, bookings }, Json.Options)
        );

        await Eventually.PassesAsync(() => hotel.BookingAsync("cy"));
        var refusal = (await Api.GetAsync<EventPage>($"{hotel.Path}/events")).Items[^1];
        Assert.Equal(("report.rejected", "bad"), (refusal.Type, refusal.Data.GetProperty("bookingId").GetString()));
        await Eventually.PassesAsync(async () =>
        {
            var failed = (await Api.ListAsync<FailedMessage>("/v1/operations/demand/failed-messages"))
                .OrderByDescending(each => each.Type)
                .ToList();
            Assert.Equal(["Unreadable", "BackOfficeReported"], failed.Select(each => each.Type));
            var line = JsonNode.Parse(cluster.Output.Split('\n').First(each => each.Contains($"{failed[1].Id}")))!;
            Assert.Equal(
                ("Error", "BackOfficeReported", failed[1].TraceId ?? "some"),
                ($"{line["level"]}", $"{line["Type"]}", $"{line["traceId"]}")
            );
        });
    }

    /// <summary>The console reaches every route, and a service takes no key but the console's ticket.</summary>
    private async Task AssertSameApiAsEmbeddedAsync()
    {
        var routes = await AccessTests.RoutesAsync(embedded.Visitor);
        Assert.Equal(routes, await AccessTests.RoutesAsync(Api.Http));
        await Task.WhenAll(
            routes.Select(async route => Assert.Equal(await AnswerAsync(embedded.Api, route), await AnswerAsync(Api, route)))
        );

        using var direct = new PlatformClient(cluster.AddressOf(new("demand")), EmbeddedPlatform.AdminKey);
        Assert.Equal(HttpStatusCode.Unauthorized, (await direct.Http.GetAsync("/v1/properties")).StatusCode);

        static async Task<(string, HttpStatusCode, bool)> AnswerAsync(PlatformClient client, (HttpMethod, string Path) route)
        {
            var reply = await AccessTests.CallAsync(client.Http, route);
            return (route.Path, reply.StatusCode, (await reply.Content.ReadAsStringAsync()).Contains("\"detail\""));
        }
    }

    /// <summary>At the backup, the sale was in Settlement's queue and nowhere in its tables.</summary>
    private async Task AssertRestoredWithWhatWasInTheBrokerAsync(string backup, Hotel hotel, ChargeView charge)
    {
        var empty = await postgres.NewDatabaseAsync();
        await DeploymentTests.RunAsync(0, empty, "restore", backup);
        await Task.WhenAll(cluster.Replicas.Select(replica => cluster.SignalAsync(replica, "TERM")));
        await using var restored = new EmbeddedPlatform(postgres)
        {
            Settings = [("DATABASE", empty), ("BROKER", broker.Address), ("WEBHOOK_NETWORKS", null)],
        };
        await restored.InitializeAsync();

        await Eventually.PassesAsync(async () =>
            Assert.Equal(
                [(charge.UpgradeId, charge.Amount)],
                (await restored.Api.ListAsync<ChargeView>($"{hotel.Path}/charges")).Select(each => (each.UpgradeId, each.Amount))
            )
        );
    }
}
