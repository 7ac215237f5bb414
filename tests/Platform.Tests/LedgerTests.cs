using System.Text;
using ClosedXML.Excel;
using Headroom.ApiTypes;
using Headroom.Host.Demo;
using Headroom.Platform.Tests.Support;
using Npgsql;

namespace Headroom.Platform.Tests;

public sealed class LedgerTests(EmbeddedPlatform platform) : IClassFixture<EmbeddedPlatform>
{
    private static readonly object FixedFee = new
    {
        state = "running",
        feeList = new[] { 53 },
        trialShare = 0,
    };

    [Fact]
    public async Task Included_tax_comes_out_of_each_nights_fee()
    {
        var hotel = await Hotel.OpenAsync(platform.Api, change: setup => setup with { Tax = new(0.06m) });
        await hotel.SellUpgradeAsync("a", FixedFee);

        Assert.Equal(
            [(Hotel.Arrival, 50m, 3m, 53m), (Hotel.Arrival.AddDays(1), 50m, 3m, 53m)],
            (await LinesAsync(hotel)).Select(line => (line.Night, line.Net, line.Tax, line.Amount))
        );
        Assert.Equal(
            [(Account.GuestReceivable, 106m), (Account.UpgradeRevenue, -100m), (Account.TaxPayable, -6m)],
            (await hotel.StatementAsync("2027-03")).Accounts.Select(each => (each.Account, each.Closing))
        );
    }

    [Fact]
    public async Task Added_tax_goes_on_top_of_the_same_fee_and_the_guest_sees_the_whole_price()
    {
        var campaign = new { state = "running", trialShare = 0 };
        var untaxed = await (await Hotel.OpenAsync(platform.Api)).SellUpgradeAsync("a", campaign);
        var hotel = await Hotel.OpenAsync(platform.Api, change: setup => setup with { Tax = new(0.25m, Included: false) });
        await Task.WhenAll(hotel.BookAsync("a"), hotel.RunCampaignAsync(campaign));

        var page = await platform.Visitor.GetStringAsync(GuestBrowser.LinkIn((await hotel.MailAsync()).Single().Text));
        var shown = GuestBrowser.OffersOn(page).Single();
        await hotel.AcceptAsync("a", shown.Quote);

        Assert.Contains("Prices include tax.", page);
        Assert.Equal([shown.Total], await hotel.ChargesAsync());
        Assert.InRange((await LinesAsync(hotel)).Sum(line => line.Net), untaxed.Total - 1, untaxed.Total + 1);
    }

    [Fact]
    public async Task A_refund_by_hand_keeps_the_room_tells_the_back_office_and_never_passes_the_charge()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await hotel.SellUpgradeAsync("a", FixedFee);
        var refunds = $"{hotel.Path}/upgrades/{await hotel.UpgradeIdAsync("a")}/refunds";

        await Refused.SayingAsync("reason", platform.Api.PutAsync($"{refunds}/1", new Refund(" ", 6)));
        await Refused.SayingAsync("2 decimals", platform.Api.PutAsync($"{refunds}/1", new Refund("Noise", 0.001m)));
        Assert.Equal(100, (await platform.Api.PutAsync<RefundView>($"{refunds}/1", new Refund("Noise", 6))).Owed);
        await Refused.SayingAsync("was used for a refund of EUR 6.00", platform.Api.PutAsync($"{refunds}/1", new Refund("Noise", 7)));
        await Refused.SayingAsync("only EUR 100.00", platform.Api.PutAsync($"{refunds}/2", new Refund("More noise", 100.01m)));
        await platform.Api.PutAsync($"{refunds}/2", new Refund("More noise"));

        Assert.Equal([4, 4, 5], await hotel.AvailableAsync("STE"));
        await hotel.CancelAsync("a");
        Assert.Equal([106, -6, -100], await hotel.ChargesAsync());
        Assert.Equal(6, (await platform.Api.PutAsync<RefundView>($"{refunds}/1", new Refund("Noise", 6))).Amount);
        Assert.Equal(
            2,
            (await platform.Api.GetAsync<EventPage>($"{hotel.Path}/events")).Items.Count(each => each.Type == "upgrade.refunded")
        );
    }

    [Fact]
    public async Task A_month_ends_by_the_propertys_own_clock()
    {
        var hotel = await Hotel.OpenAsync(platform.Api, change: setup => setup with { TimeZone = "Pacific/Honolulu" });
        await hotel.WaitUntilAsync(new(2027, 4, 1, 9, 59, 0, TimeSpan.Zero));
        await hotel.SellUpgradeAsync("a", FixedFee, booking => booking with { Arrival = new(2027, 3, 31), Departure = new(2027, 4, 2) });

        await Refused.SayingAsync("has not ended yet in Pacific/Honolulu", hotel.CloseAsync("2027-03"));
        await hotel.WaitAsync(TimeSpan.FromMinutes(1));
        await hotel.CloseAsync("2027-03");
        await hotel.CancelAsync("a");
        await hotel.SettleAsync();

        var (march, april) = (await hotel.StatementAsync("2027-03"), await hotel.StatementAsync("2027-04"));
        Assert.Equal(
            (true, 53, new AccountBalance(Account.GuestReceivable, "EUR", 0, 106, 0)),
            (march.Closed, march.Deferred, march.Accounts[0])
        );
        Assert.Equal((false, new AccountBalance(Account.GuestReceivable, "EUR", 106, 0, 106)), (april.Closed, april.Accounts[0]));
    }

    [Theory]
    [InlineData("UPDATE settlement.postings SET amount = 0", "append-only")]
    [InlineData("DELETE FROM settlement.entries", "append-only")]
    [InlineData("TRUNCATE settlement.postings", "append-only")]
    [InlineData("DELETE FROM settlement.closings", "append-only")]
    [InlineData("{postings} SELECT id, 9, date, '', 'Bank', 1 FROM {own}", "do not balance")]
    [InlineData("{postings} SELECT id, 9 + sign, date, '', 'Bank', sign FROM unnest('{1,-1}'::int[]) sign, {own}", "no further postings")]
    [InlineData(
        "{entries} SELECT gen_random_uuid(), property_id, 'x', kind, date, '2027-04-01', now(), '', '', 'EUR', 0 FROM {own}",
        "do not balance"
    )]
    [InlineData(
        "{entries} SELECT gen_random_uuid(), property_id, 'x', kind, date, '2027-03-15', now(), '', '', 'EUR', 0 FROM {own}",
        "2027-03 is closed"
    )]
    public async Task The_database_itself_guards_the_ledger(string sql, string refusal)
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await hotel.SellUpgradeAsync("a", new { state = "running", offerWindowDays = 4 });
        await hotel.RunCampaignAsync(new { state = "ended" });
        await hotel.WaitAsync(TimeSpan.FromDays(31));
        await hotel.CloseAsync("2027-03");

        sql = sql.Replace("{own}", $"settlement.entries WHERE property_id = '{hotel.Setup.Id}'")
            .Replace("{postings}", "INSERT INTO settlement.postings (entry_id, line, night, flight, account, amount)")
            .Replace(
                "{entries}",
                "INSERT INTO settlement.entries (id, property_id, key, kind, date, month, posted_at, description, reference, currency, posting_count)"
            );
        Assert.Contains(refusal, (await Assert.ThrowsAsync<PostgresException>(() => platform.SqlAsync(sql))).Message);
    }

    [Fact]
    public async Task In_the_files_text_stays_text_and_amounts_stay_numbers()
    {
        const string Formula = "=HYPERLINK(\"http://x.example\",\"é\")";
        var hotel = await Hotel.OpenAsync(platform.Api, change: setup => setup with { Name = Formula });
        await hotel.SellUpgradeAsync("a", FixedFee);
        await platform.Api.PutAsync($"{hotel.Path}/upgrades/{await hotel.UpgradeIdAsync("a")}/refunds/1", new Refund($"x;{Formula}", 6));
        var ids = (await LinesAsync(hotel)).ConvertAll(line => line.Id);

        var bytes = await platform.Api.Http.GetByteArrayAsync($"{hotel.Path}/statements/2027-03/csv");
        var csv = Encoding.UTF8.GetString(bytes).Split("\r\n", StringSplitOptions.RemoveEmptyEntries);
        using var workbook = new XLWorkbook(
            new MemoryStream(await platform.Api.Http.GetByteArrayAsync($"{hotel.Path}/statements/2027-03/xlsx"))
        );

        Assert.Equal([0xEF, 0xBB, 0xBF], bytes[..3]);
        Assert.StartsWith("2027-03-01,2027-03,charge,a,Upgrade,2027-03-05,,guest_receivable,53.00,,EUR,", csv[1]);
        Assert.Contains("x;'=HYPERLINK", csv[^1]);
        Assert.Equal(ids, csv.Skip(1).Select(row => row.Split(',')[^1]).Distinct());
        Assert.DoesNotContain(workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
        Assert.Equal(Formula, workbook.Worksheet("Summary").Cell("A1").GetText());
        Assert.Equal(112, workbook.Worksheet("Lines").Column("I").CellsUsed().Skip(1).Sum(cell => cell.Value.GetNumber()));
    }

    [Fact]
    public async Task A_reconciliation_lists_each_kind_of_difference_and_runs_again_by_itself()
    {
        var hotel = await Hotel.OpenAsync(platform.Api, suites: 20);
        foreach (var id in new[] { "right", "forgotten", "doubled", "unsold", "changed", "lost" })
        {
            await hotel.SellUpgradeAsync(id, FixedFee);
        }

        var (lines, stray) = (await LinesAsync(hotel), Guid.NewGuid());
        await ReportAsync(
            hotel,
            [
                .. lines.Where(line => line.BookingId != "forgotten").Select(line => new FolioPosting(line.Id, line.Amount, line.Id)),
                new("again", 53, lines.Find(line => line.BookingId == "doubled")!.Id),
                new("stray", 9, UpgradeId: stray),
            ]
        );
        var own = $"property_id = '{hotel.Setup.Id}' AND booking_id";
        await platform.SqlAsync(
            $$"""
            UPDATE demand.upgrade_decisions SET bill = NULL WHERE {{own}} = 'unsold';
            UPDATE demand.upgrade_decisions SET bill = jsonb_set(bill, '{versions,0,owed,0,amount}', '50') WHERE {{own}} = 'changed';
            INSERT INTO demand.upgrade_decisions (id, property_id, booking_id, date, bill)
            SELECT gen_random_uuid(), property_id, booking_id, date, bill FROM demand.upgrade_decisions WHERE {{own}} = 'lost'
            """
        );
        (DifferenceKind, string?, decimal, decimal)[] atOnce =
        [
            (DifferenceKind.NotCharged, "lost", 106, 0),
            (DifferenceKind.ChargedDifferently, "changed", 103, 106),
            (DifferenceKind.ChargedButNotSold, "unsold", 0, 106),
            (DifferenceKind.PostedDifferently, "doubled", 106, 159),
            (DifferenceKind.PostedButNotCharged, null, 0, 9),
        ];

        await platform.Api.PostAsync($"{hotel.Path}/reconciliation", null);
        await hotel.SettleAsync();
        Assert.Equal(atOnce, await DifferencesAsync(hotel));
        await Eventually.PassesAsync(async () =>
            Assert.Matches("headroom_reconciliation_found_total.*posted_differently", await platform.Visitor.GetStringAsync("/metrics"))
        );

        // Once its nights are past, a charge that was never posted is overdue.
        await hotel.WaitAsync(TimeSpan.FromDays(6));
        Assert.Equal([(DifferenceKind.NotPosted, "forgotten", 106, 0)], (await DifferencesAsync(hotel)).Except(atOnce));
        var unposted = await platform.Api.ListAsync<FolioLine>($"{hotel.Path}/folio-lines?posted=false");
        await ReportAsync(
            hotel,
            [.. unposted.Select(line => new FolioPosting(line.Id, line.Amount, line.Id)), new("stray", 0, UpgradeId: stray)]
        );
        await hotel.WaitAsync(TimeSpan.FromDays(1));
        Assert.Equal(atOnce[..^1], await DifferencesAsync(hotel));

        await using var admin = await Browser.SignedInAsync(platform.Api, hotel.Setup.Id);
        await admin.OpenAsync(new Uri(platform.Visitor.BaseAddress!, $"/p/{hotel.Setup.Id}/money/reconciliation"));
        await admin.PressAsync("Reconcile now");
        await admin.SaysAsync("Sold, but not in the ledger");
        await admin.ShowsAsync("Reconciliation");
    }

    [Fact]
    public async Task An_admin_refunds_a_guest_closes_the_month_and_prints_its_statement()
    {
        var hotel = await Hotel.OpenAsync(platform.Api, change: setup => setup with { Tax = new(0.06m) });
        await hotel.SellUpgradeAsync("a", FixedFee);
        await hotel.SettleAsync();
        await using var admin = await Browser.SignedInAsync(platform.Api, hotel.Setup.Id);

        await admin.OpenAsync(new Uri(platform.Visitor.BaseAddress!, $"/p/{hotel.Setup.Id}/guests/a"));
        await admin.FillAsync(("Amount to refund", "21.20"), ("Reason", "<b>No view</b>"));
        await admin.PressAsync("Refund");
        await admin.SaysAsync("Upgrade refunded: <b>No view</b>");
        await admin.ShowsAsync("Booking a");
        await hotel.WaitAsync(TimeSpan.FromDays(31));
        await admin.FollowAsync("Money");
        await admin.Field("From").SelectOptionAsync("2027-03");
        await admin.Field("Through").SelectOptionAsync("2027-03");
        await admin.PressAsync("Show");
        await admin.UnfoldAsync("Close March 2027");
        await admin.PressAsync("Close it");
        await admin.SaysAsync("Closed, and final");
        await admin.SaysAsync("−€80.00");
        await admin.ShowsAsync("Statement for March 2027");

        var download = await admin.Page.RunAndWaitForDownloadAsync(() => admin.FollowAsync("CSV"));
        Assert.Equal(13, (await File.ReadAllLinesAsync(await download.PathAsync())).Length);
        await admin.Page.EmulateMediaAsync(new() { Media = Microsoft.Playwright.Media.Print });
        Assert.Equal(
            (false, true),
            (await admin.Page.Locator("header").IsVisibleAsync(), await admin.Page.Locator(".journal").IsVisibleAsync())
        );
    }

    private async Task<List<FolioLine>> LinesAsync(Hotel hotel)
    {
        await hotel.SettleAsync();
        return await platform.Api.ListAsync<FolioLine>($"{hotel.Path}/folio-lines");
    }

    private Task ReportAsync(Hotel hotel, FolioPosting[] postings) =>
        platform.Api.PostAsync($"{hotel.Path}/folio-postings", new FolioPostings(postings));

    private async Task<IEnumerable<(DifferenceKind, string?, decimal, decimal)>> DifferencesAsync(Hotel hotel) =>
        (await platform.Api.ListAsync<DifferenceView>($"{hotel.Path}/reconciliation/differences"))
            .OrderBy(each => each.Kind)
            .Select(each => (each.Kind, each.BookingId, each.Expected, each.Found));
}
