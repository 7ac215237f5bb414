using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Headroom.ApiTypes;
using Headroom.Domain;
using Headroom.Host.Client;
using Headroom.Host.Demo;
using Headroom.Messages;

namespace Headroom.Platform.Tests.Support;

/// <summary>A property of a test's own, driven through the public API: suites at 300 and standard rooms at 100.</summary>
internal sealed class Hotel(PlatformClient api, PropertySetup setup)
{
    public static readonly DateTimeOffset Start = new(2027, 3, 1, 10, 0, 0, TimeSpan.Zero);
    public static readonly DateOnly Arrival = new(2027, 3, 5);

    private DateTimeOffset now = Start;

    public PropertySetup Setup => setup;

    public string Path { get; } = PlatformClient.PropertyPath(setup.Id!);

    public static async Task<Hotel> OpenAsync(PlatformClient api, int suites = 5, Func<PropertySetup, PropertySetup>? change = null)
    {
        var setup = new PropertySetup
        {
            Id = $"hotel-{Guid.NewGuid():N}",
            Name = "Hotel Aurora",
            TimeZone = "Europe/Lisbon",
            Currency = "EUR",
            Classes = [new("STE", suites, "Suite", 300), new("STD", 30, "Standard", 100)],
        };
        var hotel = new Hotel(api, change?.Invoke(setup) ?? setup);
        await hotel.SettleAsync();
        await api.PutAsync(hotel.Path, hotel.Setup);
        return hotel;
    }

    /// <summary>Setting the clock waits for all services in the process to catch up.</summary>
    public Task SettleAsync() => api.SetClockAsync(now);

    public DateOnly Today => new LocalCalendar(setup.TimeZone).DateAt(now);

    public Task WaitUntilAsync(DateTimeOffset moment) => api.SetClockAsync(now = moment);

    public Task WaitAsync(TimeSpan time) => api.SetClockAsync(now += time);

    public Task RunCampaignAsync(object? settings = null, string id = "main") =>
        api.PutAsync($"{Path}/campaigns/{id}", settings ?? new { state = "running" });

    public string EmailOf(string bookingId) => $"{bookingId}@{setup.Id}.example";

    public BookingDetails Details(string id) =>
        new()
        {
            Version = 1,
            Arrival = Arrival,
            Departure = Arrival.AddDays(2),
            Class = "STD",
            Rate = 100,
            Guest = new Guest(EmailOf(id)),
        };

    public Task BookAsync(string id, Func<BookingDetails, BookingDetails>? change = null) =>
        api.PutAsync($"{Path}/bookings/{id}", change?.Invoke(Details(id)) ?? Details(id));

    public Task CancelAsync(string id, string code = "STD") =>
        BookAsync(id, booking => booking with { Version = 9, Class = code, Status = BookingStatus.Cancelled });

    public Task<BookingReply> BookingAsync(string id) => api.GetAsync<BookingReply>($"{Path}/bookings/{id}");

    /// <returns>The units available on each of three nights from the usual arrival.</returns>
    public async Task<List<int>> AvailableAsync(string code) =>
        [
            .. (await api.GetAsync<InventoryView>($"{Path}/inventory?from={Arrival:O}&to={Arrival.AddDays(2):O}")).Nights.Select(night =>
                night.Classes.Single(each => each.Code == code).Available
            ),
        ];

    public async Task<List<MailReply>> MailAsync(string kind = "invitation")
    {
        await SettleAsync();
        return [.. (await api.ListAsync<MailReply>("/v1/sandbox/mail")).Where(mail => mail.PropertyId == setup.Id && mail.Kind == kind)];
    }

    public async Task<List<string>> ListAsync(string list)
    {
        await SettleAsync();
        return [.. (await api.ListAsync<PurchaserView>($"{Path}/purchasers?list={list}&limit=2")).Select(each => each.BookingId)];
    }

    public Task<TimelineView> TimelineAsync(string id) => api.GetAsync<TimelineView>($"{Path}/bookings/{id}/timeline");

    public async Task<Funnel> FunnelAsync()
    {
        await SettleAsync();
        return (await api.GetAsync<ActivityView>($"{Path}/activity?from={Start:yyyy-MM-dd}&to={Arrival:O}")).Funnel;
    }

    public async Task<List<decimal>> ChargesAsync()
    {
        await SettleAsync();
        return [.. (await api.ListAsync<ChargeView>($"{Path}/charges")).Select(charge => charge.Amount)];
    }

    public async Task<Guid> UpgradeIdAsync(string id) => (Guid)(await api.GetAsync<JsonNode>($"{Path}/bookings/{id}"))["upgrade"]!["id"]!;

    public Task<Statement> StatementAsync(string monthAndQuery) => api.GetAsync<Statement>($"{Path}/statements/{monthAndQuery}");

    public Task CloseAsync(string month) => api.SendAsync(HttpMethod.Put, $"{Path}/months/{month}/closed", null);

    public async Task<Offer[]> OffersAsync(string id) => (await api.GetAsync<OffersReply>($"{Path}/bookings/{id}/offers")).Offers;

    public Task<HttpResponseMessage> AcceptAsync(string id, string quote) =>
        api.Http.PostAsJsonAsync($"{Path}/bookings/{id}/upgrades", new { quote });

    public Task<JsonNode> DecisionAsync(HttpResponseMessage accepted) =>
        Eventually.PassesAsync(async () =>
        {
            var upgrade = await api.GetAsync<JsonNode>(accepted.Headers.Location!.ToString());
            Assert.NotEqual("pending", (string?)upgrade["state"]);
            return upgrade;
        });

    /// <summary>Books a guest, starts a campaign, and sells them the suite.</summary>
    public async Task<Offer> SellUpgradeAsync(string id, object? campaign = null, Func<BookingDetails, BookingDetails>? change = null)
    {
        await BookAsync(id, change);
        await RunCampaignAsync(campaign);
        await SettleAsync();
        var offer = Assert.Single(await OffersAsync(id));
        Assert.Equal("confirmed", (string?)(await DecisionAsync((await AcceptAsync(id, offer.Quote)).EnsureSuccessStatusCode()))["state"]);
        return offer;
    }

    public async Task AssertAllAgreesAsync()
    {
        await SettleAsync();
        Assert.Empty((await Audit.RunAsync(api, setup)).Differences);
    }

    internal sealed record Offer(string Quote, string Class, decimal Total, string Currency, DateTimeOffset ExpiresAt, NightFee[] Nights);

    private sealed record OffersReply(Offer[] Offers);
}
