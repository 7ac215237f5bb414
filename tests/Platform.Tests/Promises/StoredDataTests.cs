using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Headroom.ApiTypes;
using Headroom.Domain;
using Headroom.Host.Client;
using Headroom.Host.Demo;
using Headroom.Messages;
using Headroom.Platform.Tests.Support;
using Headroom.ServiceDefaults;
using Headroom.ServiceDefaults.Api;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;

namespace Headroom.Platform.Tests.Promises;

/// <summary>Each release leaves a small database of made-up data, with what the API then said of it.</summary>
public sealed class StoredDataTests(Postgres postgres)
{
    private const string Hotel = "/v1/properties/hotel",
        Airline = "/v1/properties/airline",
        Accountant = "books@staff.example";

    private static readonly string[] Readings =
    [
        "/v1/properties",
        "/v1/keys",
        "/v1/audit",
        "/v1/sandbox/mail",
        $"{Airline}/bookings",
        $"{Airline}/inventory?from=2027-03-05&to=2027-03-05",
        .. (
            "bookings inventory?from=2027-03-05&to=2027-03-07 campaigns purchasers bookings/sold/timeline bookings/sold/quotes charges folio-lines "
            + "statements/2027-02 statements/2027-03 reconciliation contract-offers contracts "
            + "contracts/inn/orders events webhooks pools pools/allotment/requests"
        )
            .Split(' ')
            .Select(path => $"{Hotel}/{path}"),
    ];

    [Fact]
    public async Task The_database_of_every_release_opens_whole_and_goes_on_working()
    {
        await (Releases.AreRecorded ? RecordAsync() : Task.CompletedTask);
        foreach (var release in Releases.All)
        {
            var (database, stored) = (await postgres.NewDatabaseAsync(), Releases.Read(release, "readings.json"));
            await using (var source = NpgsqlDataSource.Create(database))
            {
                await source.CreateCommand(await File.ReadAllTextAsync(Path.Combine(release, "database.sql"))).ExecuteNonQueryAsync();
            }

            await using var platform = new EmbeddedPlatform(postgres) { Settings = [("DATABASE", database)] };
            await platform.InitializeAsync();
            await Assert.AllAsync(stored["replies"]!.AsObject(), async reply =>
                AssertHolds(reply.Value, await platform.Api.GetAsync<JsonNode>(reply.Key))
            );

            // An old key, an old password and a link that was mailed before all still work, and the books go on.
            using var office = new PlatformClient(platform.Visitor.BaseAddress!, $"{stored["key"]}");
            using var person = new Staff(platform.Visitor.BaseAddress!);
            await person.SignInAsync(Accountant, Staff.Password);
            await office.DeleteAsync($"{Hotel}/bookings/sold");
            await platform.Api.SetClockAsync(Support.Hotel.Start.AddDays(1));
            Assert.Contains("Upgrade refunded: booking cancelled", await person.Http.GetStringAsync("/p/hotel/money"));
            Assert.Single(GuestBrowser.OffersOn(await platform.Visitor.GetStringAsync($"{stored["link"]}")));
            await Assert.AllAsync(await platform.Api.ListAsync<PropertySetup>("/v1/properties"), async each =>
                Assert.Empty((await Audit.RunAsync(platform.Api, each)).Differences)
            );
        }
    }

    /// <summary>A later release may add fields.</summary>
    private static void AssertHolds(JsonNode? then, JsonNode? now)
    {
        switch (then)
        {
            case JsonObject fields:
                Assert.All(fields, field => AssertHolds(field.Value, now![field.Key]));
                break;
            case JsonArray items:
                Assert.Equal(items.Count, now!.AsArray().Count);
                Assert.All(items, (item, index) => AssertHolds(item, now[index]));
                break;
            default:
                Assert.True(JsonNode.DeepEquals(then, now), $"{then?.GetPath()} was {then}, and is {now}.");
                break;
        }
    }

    private static async Task FillAsync(PlatformClient api)
    {
        var (day, campaign) = (
            Support.Hotel.Arrival,
            new
            {
                state = "running",
                offerWindowDays = 4,
                waitWhenScarce = false,
            }
        );
        var hotel = await Support.Hotel.OpenAsync(api, change: setup => setup with { Id = "hotel", Tax = new(0.06m) });
        await api.PutAsync($"{Hotel}/webhooks/office", new WebhookSetup("http://127.0.0.1:1", Enabled: false));
        await hotel.BookAsync("invited");
        await hotel.SellUpgradeAsync("sold", campaign);
        await api.PutAsync($"{Hotel}/upgrades/{await hotel.UpgradeIdAsync("sold")}/refunds/1", new Refund("Noise", 10));
        await api.PutAsync(
            $"{Hotel}/contract-offers/linen",
            new ContractOffer(Options: [new("1", 2, 16.08m)], Penalties: new(0.05m, 1.5m))
        );
        await api.PutAsync($"{Hotel}/contracts/inn", new ContractAcceptance("linen", "1", new(2027, 2, 25), "Inn"));
        await api.PostAsync(
            $"{Hotel}/contracts/inn/deliveries",
            new DeliveryReports([new("o", new(2027, 2, 25), 10)], [new("s", "o", new(2027, 2, 28), 10)])
        );
        await hotel.CloseAsync("2027-02");
        await api.PutAsync($"{Hotel}/pools/allotment", Examples.All.OfType<PoolSetup>().Single());
        await api.PutAsync($"{Hotel}/pools/allotment/requests/r", new PoolRequestSetup("direct"));
        await api.PostAsync($"{Hotel}/reconciliation", null);
        await api.PutAsync(Airline, hotel.Setup with { Kind = PropertyKind.Airline, Name = "Airline" });
        await api.PutAsync($"{Airline}/flights/XX1/{day:O}", new FlightSetup("LIS", "FRA", "Europe/Lisbon", day.ToDateTime(new(10, 35))));
        await api.PutAsync(
            $"{Airline}/bookings/party",
            new BookingDetails
            {
                Legs = [new("XX1", day)],
                Class = "STD",
                Rate = 100,
                Guests = 2,
            }
        );
        using var person = new Staff(api.Http.BaseAddress!);
        await person.SubmitAsync(await Staff.InviteAsync(api, Accountant, "accountant", "hotel"), ("Form.NewPassword", Staff.Password));
        await hotel.SettleAsync();
    }

    private async Task RecordAsync()
    {
        await using var platform = new EmbeddedPlatform(postgres);
        await platform.InitializeAsync();
        await FillAsync(platform.Api);
        using var office = await platform.NewKeyAsync("hotel", Scope.Bookings);
        var replies = new JsonObject();
        foreach (var path in Readings)
        {
            replies[path] = await platform.Api.GetAsync<JsonNode>(path);
        }

        var link = GuestBrowser.LinkIn(
            (await platform.Api.ListAsync<MailReply>("/v1/sandbox/mail")).First(mail => mail.BookingId == "invited").Text
        );
        Releases.Record(
            "readings.json",
            JsonSerializer.SerializeToNode(
                new
                {
                    key = office.Http.DefaultRequestHeaders.Authorization!.Parameter,
                    link = link.AbsolutePath,
                    replies,
                }
            )!
        );

        using var scratch = new ScratchFolder();
        var database = new Host.Backups.Database(new(platform.Services.GetRequiredService<PlatformSettings>().Database), Postgres.Binaries);
        await database.RunAsync(
            "pg_dump",
            ["--inserts", "--no-owner", "--exclude-table-data=platform.data_protection_keys", $"--file={scratch["dump"]}"],
            default
        );

        // Without the commands that only psql knows, and the settings that only some servers have.
        Releases.Record(
            "database.sql",
            Regex.Replace(await File.ReadAllTextAsync(scratch["dump"]), @"^(\\\w+ .*|SET \w+_timeout.*)\n", "", RegexOptions.Multiline)
        );
    }
}
