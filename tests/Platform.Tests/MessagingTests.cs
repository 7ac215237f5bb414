using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Text.Json;
using Headroom.Demand;
using Headroom.Domain;
using Headroom.Messages;
using Headroom.Platform.Tests.Support;
using Headroom.ServiceDefaults.Messaging;
using MassTransit;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;

namespace Headroom.Platform.Tests;

public sealed class MessagingTests(EmbeddedPlatform platform) : IClassFixture<EmbeddedPlatform>
{
    [Fact]
    public async Task A_message_id_is_handled_once()
    {
        var (hotel, id) = (await Hotel.OpenAsync(platform.Api), Guid.NewGuid());
        var bill = new Bill("EUR", 0, [new(Hotel.Arrival, BillReason.Sold, [new(Hotel.Arrival, 100)])]);
        var message = new UpgradeAdjusted(hotel.Setup.Id!, Guid.NewGuid(), "a", bill);

        await DeliverAsync(message, "settlement", id);
        await DeliverAsync(message with { UpgradeId = Guid.NewGuid() }, "settlement", id);
        await DeliverAsync(message with { Bill = bill.Then(new(Hotel.Arrival, BillReason.Cancelled, [])) }, "settlement", Guid.NewGuid());

        Assert.Equal([100, -100], await hotel.ChargesAsync());
    }

    [Fact]
    public async Task Late_news_of_stock_and_bookings_changes_nothing()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await hotel.SellUpgradeAsync("a");
        await hotel.BookAsync("b");
        await hotel.SettleAsync();

        await DeliverAsync(
            new InventoryChanged(hotel.Setup.Id!, 1, [new(Hotel.Arrival, [new("STE", 5, 5), new("STD", 30, 0)])]),
            "upgrades",
            Guid.NewGuid()
        );
        await DeliverAsync(new BookingsChanged(hotel.Setup.Id!, [Booking("a")]), "upgrades", Guid.NewGuid());

        await hotel.AssertAllAgreesAsync();
        Assert.Single(await hotel.OffersAsync("b"));
    }

    [Fact]
    public async Task A_message_that_fails_is_kept_with_its_error_and_blocks_nothing()
    {
        var (hotel, id) = (await Hotel.OpenAsync(platform.Api), Guid.NewGuid());

        await DeliverAsync(new PoolDecided(hotel.Setup.Id!, "unknown", 1, Hotel.Arrival, [], [], "EUR", new()), "demand", id);
        var offer = await hotel.SellUpgradeAsync("a");

        Assert.Equal([offer.Total], await hotel.ChargesAsync());
        Assert.Equal(
            true,
            await platform.SqlAsync(
                $"SELECT failures > 0 AND error <> '' AND body <> '' AND due_at IS NOT NULL FROM demand.inbox WHERE id = '{id}'"
            )
        );
    }

    [Theory]
    [InlineData("poison\0")]
    [InlineData("poison-that-ends-the-connection")]
    public async Task In_a_burst_the_latest_of_each_booking_counts_and_a_message_that_fails_fails_alone(string poison)
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await hotel.SettleAsync();
        await platform.SqlAsync(
            """
            CREATE OR REPLACE FUNCTION hang_up() RETURNS trigger LANGUAGE plpgsql
                AS 'BEGIN PERFORM pg_terminate_backend(pg_backend_pid()); RETURN NEW; END';
            CREATE OR REPLACE TRIGGER hang_up BEFORE INSERT ON upgrades.purchasers
                FOR EACH ROW WHEN (NEW.booking_id LIKE '%ends-the-connection') EXECUTE FUNCTION hang_up()
            """
        );
        var (a, b) = (Booking("a"), Booking("b"));
        BookingState[] burst = [a, b with { Revision = 2, Status = BookingStatus.Cancelled }, Booking(poison), b, Booking("c")];
        var rows = burst
            .Select(each => JsonSerializer.Serialize(new BookingsChanged(hotel.Setup.Id!, [each]), Json.Options))
            .Select(body => $"(gen_random_uuid(), '{hotel.Setup.Id}', 'BookingsChanged', '{body}', now(), 0)");

        await platform.SqlAsync(
            $"INSERT INTO upgrades.inbox (id, property_id, type, body, due_at, failures) VALUES {string.Join(',', rows)}"
        );

        Assert.Equal(["a", "c"], await hotel.ListAsync("waiting"));
        Assert.Equal(["b"], await hotel.ListAsync("closed"));
        Assert.Contains(
            "poison",
            (string?)
                await platform.SqlAsync(
                    $"DELETE FROM upgrades.inbox WHERE property_id = '{hotel.Setup.Id}' AND failures > 0 RETURNING body"
                )
        );
    }

    [Fact]
    public async Task A_query_that_is_refused_for_its_values_works_afterwards_with_others()
    {
        const int TimesOnEveryConnection = 100;
        await using var scope = platform.Services.CreateAsyncScope();
        var database = scope.ServiceProvider.GetRequiredService<DemandDb>().Database;
        Task<string> EchoAsync(string text) => database.SqlQuery<string>($"SELECT {text} AS \"Value\"").SingleAsync();

        for (var time = 0; time < TimesOnEveryConnection; time++)
        {
            await Assert.ThrowsAsync<PostgresException>(() => EchoAsync("\0"));
        }

        Assert.Equal("good", await EchoAsync("good"));
    }

    [Fact]
    public async Task A_booking_that_overtakes_its_stock_is_not_mailed_until_that_has_come()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await hotel.BookAsync("first", booking => booking with { Guest = null });
        await hotel.RunCampaignAsync();
        var next = 1 + (long)(await platform.SqlAsync($"SELECT inventory_version FROM demand.properties WHERE id = '{hotel.Setup.Id}'"))!;

        await DeliverAsync(
            new BookingsChanged(hotel.Setup.Id!, [Booking("a") with { Guest = new(hotel.EmailOf("a")) }], next),
            "upgrades",
            Guid.NewGuid()
        );
        Assert.Empty(await hotel.MailAsync());

        await hotel.BookAsync("a");
        Assert.Single(await hotel.MailAsync());
    }

    [Fact]
    public async Task The_parts_of_a_forecast_add_up_and_replace_the_one_before_in_any_order()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        foreach (var (version, day) in new[] { (1, 1), (2, 2), (1, 3), (2, 4) })
        {
            await DeliverAsync(new ForecastChanged(hotel.Setup.Id!, version, [new(new(2027, 4, day), [])]), "policy", Guid.NewGuid());
        }

        await hotel.SettleAsync();
        var forecast = $"FROM policy.nights WHERE property_id = '{hotel.Setup.Id}' AND forecast IS NOT NULL";
        Assert.Equal("02 04", await platform.SqlAsync($"SELECT string_agg(to_char(date, 'DD'), ' ' ORDER BY date) {forecast}"));
    }

    [Fact]
    public async Task A_broker_at_an_amqps_address_is_spoken_to_in_TLS_on_any_port_and_must_have_a_trusted_certificate()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var broker = new Uri($"amqps://user:secret@localhost:{((IPEndPoint)listener.LocalEndpoint).Port}");
        using var giveUp = new CancellationTokenSource();
        var connecting = Bus.Factory.CreateUsingRabbitMq(bus => bus.ConnectTo(broker)).StartAsync(giveUp.Token);

        using var connection = await listener.AcceptTcpClientAsync().WaitAsync(Eventually.Patience);
        await using var tls = new SslStream(connection.GetStream());
        using var certificate = Certificates.SelfSigned();
        var (wasGreeted, heard) = (false, 0);
        await Record
            .ExceptionAsync(async () =>
            {
                await tls.AuthenticateAsServerAsync(
                    new SslServerAuthenticationOptions
                    {
                        ServerCertificateSelectionCallback = (_, _) =>
                        {
                            wasGreeted = true;
                            return certificate;
                        },
                    }
                );
                heard = await tls.ReadAsync(new byte[8]);
            })
            .AsTask()
            .WaitAsync(Eventually.Patience);

        Assert.Equal((true, 0), (wasGreeted, heard));
        await giveUp.CancelAsync();
        await Assert.ThrowsAnyAsync<Exception>(() => connecting);
    }

    private static BookingState Booking(string id) =>
        new(id, 1, Hotel.Arrival, Hotel.Arrival.AddDays(2), "STD", false, default, new(), 100, 0, new(), false);

    private async Task DeliverAsync(object message, string service, Guid id)
    {
        await platform.Services.GetRequiredService<IBus>().Publish(message, message.GetType(), context => context.MessageId = id);
        await Eventually.PassesAsync(async () =>
            Assert.Equal(1L, await platform.SqlAsync($"SELECT count(*) FROM {service}.inbox WHERE id = '{id}'"))
        );
    }
}
