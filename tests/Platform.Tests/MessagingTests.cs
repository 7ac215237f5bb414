using Headroom.Messages;
using Headroom.Platform.Tests.Support;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;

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
        await DeliverAsync(
            new BookingsChanged(
                hotel.Setup.Id!,
                [new("a", 1, Hotel.Arrival, Hotel.Arrival.AddDays(2), "STD", false, default, new(), 100, 0, new(), false)]
            ),
            "upgrades",
            Guid.NewGuid()
        );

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

    private async Task DeliverAsync(object message, string service, Guid id)
    {
        await platform.Services.GetRequiredService<IBus>().Publish(message, message.GetType(), context => context.MessageId = id);
        await Eventually.PassesAsync(async () =>
            Assert.Equal(1L, await platform.SqlAsync($"SELECT count(*) FROM {service}.inbox WHERE id = '{id}'"))
        );
    }
}
