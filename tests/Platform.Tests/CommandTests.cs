using System.Net.Sockets;
using System.Text.Json;
using System.Text.Json.Nodes;
using Headroom.Domain;
using Headroom.Histories;
using Headroom.Platform.Tests.Support;
using Headroom.Simulation;
using Microsoft.Playwright;

namespace Headroom.Platform.Tests;

public sealed class CommandTests
{
    [Fact]
    public async Task The_demo_leads_from_its_printed_address_to_a_purchase_and_leaves_nothing_behind()
    {
        using var temporary = new ScratchFolder();
        await using var demo = ChildProcess.Headroom(
            ["demo", "--port", "0", "--days", "1"],
            new Dictionary<string, string> { ["TMPDIR"] = temporary.Path }
        );
        var mailbox = await demo.PrintsAsync(@"buy an upgrade:\s+(\S+)");
        Assert.Matches("(?s)Inventory, lists and ledger agree.*Swallow Air.*Inventory, lists and ledger agree", demo.Output);
        var databasePort = DatabasePort(Assert.Single(Directory.GetDirectories(temporary.Path, "headroom-demo-*")));

        await using (var phone = await Browser.StartAsync())
        {
            await phone.Page.GotoAsync(mailbox);
            await phone.ShowsAsync("Mailbox");

            // The hotel is made up anew each day, and some of its guests can only join the standby list.
            for (var mail = 0; await phone.Page.Locator("form[data-total]").CountAsync() == 0; mail++)
            {
                await phone.OpenAsync(mailbox);
                await phone.Page.GetByRole(AriaRole.Link, new() { Name = "upgrade for your stay" }).Nth(mail).ClickAsync();
                await phone.FollowAsync("See today's price");
                await phone.SaysAsync("Your booking");
            }

            await phone.ShowsAsync("Upgrade your stay");
            await phone.PressAsync("Accept");
            await phone.ShowsAsync("Your upgrade is confirmed");
            await phone.OpenAsync(await demo.PrintsAsync(@"as its admin:\s+(\S+)"));
            await phone.FollowAsync("Swallow Air");
            await phone.ShowsAsync("Overview");
        }

        Assert.Equal(0, await demo.SignalAsync("TERM"));
        Assert.Empty(Directory.GetDirectories(temporary.Path, "headroom-demo-*"));
        await AssertClosedAsync(databasePort);
    }

    [Fact]
    public async Task A_backtest_of_files_prints_json_or_a_table_and_writes_a_report_that_fits_a_phone()
    {
        using var folder = new ScratchFolder();
        await using (var history = File.CreateText(folder["history.csv"]))
        {
            HistoryWriter.Write(history, MadeUpHotel.History(new(2027, 4, 1), new(2027, 6, 20), seed: 1));
        }

        using (var workbook = new ClosedXML.Excel.XLWorkbook())
        {
            workbook.AddWorksheet().FirstCell().InsertData(File.ReadLines(folder["history.csv"]).Select(line => line.Split(',')));
            workbook.SaveAs(folder["history.xlsx"]);
        }

        await File.WriteAllTextAsync(folder["hotel.json"], JsonSerializer.Serialize(MadeUpHotel.Property, Json.Options));
        await File.WriteAllTextAsync(folder["guests.json"], """{"clickShare": 0, "deskShare": 0}""");
        string[] backtest =
        [
            "backtest",
            folder["history.xlsx"],
            "--property",
            folder["hotel.json"],
            "--from",
            "2027-06-01",
            "--to",
            "2027-06-10",
            "--seeds",
            "2",
        ];

        await using var deaf = ChildProcess.Headroom([.. backtest, "--guests", folder["guests.json"], "--json"]);
        await using var keen = ChildProcess.Headroom([.. backtest, "--guests", "keen", "--report", folder["report.html"]]);

        Assert.Equal((0, 0), (await deaf.ExitAsync(), await keen.ExitAsync()));
        var headroom = JsonNode.Parse(deaf.Output)!["strategies"]!["headroom"]!;
        Assert.Equal([0, 0, 0], new[] { "fees", "displaced", "netGain" }.Select(name => (decimal)headroom[name]!));
        Assert.True((decimal)headroom["mails"]! > 50);
        Assert.Matches(@"(?s)fixed-fee +[\d,]{3,} .*Guest response is simulated", keen.Output);
        await using var phone = await Browser.StartAsync();
        await phone.Page.GotoAsync(new Uri(folder["report.html"]).AbsoluteUri);
        await phone.ShowsAsync("Backtest of Harbour Light Hotel");
    }

    [Theory]
    [InlineData("serve --service demand", "HEADROOM_DATABASE must be set")]
    [InlineData("serve --port 70000", "--port must be from")]
    [InlineData("plan upgrade-pricing missing.json", "missing.json")]
    [InlineData("demo --days 0", "--days must be from")]
    public async Task A_mistake_gets_one_line_that_names_it(string arguments, string message)
    {
        await using var command = ChildProcess.Headroom(arguments.Split(' '));

        Assert.Equal(1, await command.ExitAsync());
        Assert.Contains(message, Assert.Single(command.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
    }

    private static int DatabasePort(string dataFolder) =>
        int.Parse(
            File.ReadAllLines(Path.Combine(dataFolder, "postgres", "data", "postmaster.pid"))[3],
            System.Globalization.CultureInfo.InvariantCulture
        );

    private static async Task AssertClosedAsync(int port)
    {
        using var client = new TcpClient();
        await Assert.ThrowsAsync<SocketException>(() => client.ConnectAsync("127.0.0.1", port));
    }
}
