using Headroom.Host.Serving;
using Headroom.Platform.Tests.Support;

namespace Headroom.Platform.Tests;

public sealed class SmtpTests(Postgres postgres)
{
    [Fact]
    public async Task Mail_waits_for_a_server_that_is_down_and_only_what_still_holds_is_sent()
    {
        var port = Ports.Free();
        await using var platform = new EmbeddedPlatform(postgres)
        {
            Settings = [("SMTP", $"smtp://127.0.0.1:{port}"), ("MAIL_FROM", "upgrades@hotel.example")],
        };
        await platform.InitializeAsync();
        var hotel = await Hotel.OpenAsync(platform.Api);
        await Task.WhenAll(
            hotel.BookAsync("stays"),
            hotel.BookAsync("cancels"),
            hotel.BookAsync("bounces", booking => booking with { Guest = new("nobody@guest.example") })
        );
        await hotel.RunCampaignAsync();
        Assert.Empty(await hotel.MailAsync());
        await hotel.CancelAsync("cancels");
        await hotel.SettleAsync();

        await using var server = new MailServer(port);

        await Eventually.PassesAsync(async () =>
            Assert.Equal(
                "Failed Dropped Sent",
                await platform.SqlAsync("SELECT string_agg(state, ' ' ORDER BY booking_id) FROM upgrades.mails")
            )
        );
        Assert.Equal(hotel.EmailOf("stays"), Assert.Single(server.Received).To.ToString());
    }
}
