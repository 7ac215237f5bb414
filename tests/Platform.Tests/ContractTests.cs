using System.Text;
using System.Text.Json.Nodes;
using Headroom.ApiTypes;
using Headroom.Domain;
using Headroom.Platform.Tests.Support;
using Headroom.ServiceDefaults;
using Microsoft.Extensions.DependencyInjection;

namespace Headroom.Platform.Tests;

public sealed class ContractTests(Postgres postgres, EmbeddedPlatform platform) : IClassFixture<EmbeddedPlatform>
{
    private static readonly DateOnly First = new(2027, 3, 1),
        Replaced = new(2027, 9, 15),
        Last = new(2028, 2, 9);

    private static readonly Penalties Penalties = new(Late: 0.05m, Short: 1.5m, ShortAfterDays: 3);

    private static JsonNode Linen => JsonNode.Parse(typeof(WebConsole.ConsoleService).Assembly.ReadText("lead-time-contracts.json"))!;

    /// <summary>
    /// The city hotel pays 12.97 a day for same-day delivery. The resort is paid 16.08 a day to order four days ahead, and from
    /// 15 September 100 a week to order a week ahead, until 9 February.
    /// </summary>
    [Fact]
    public async Task A_year_of_two_buyers_on_two_replicas_gives_the_statements_worked_out_day_by_day()
    {
        await using var replica = new EmbeddedPlatform(postgres)
        {
            Settings = [("DATABASE", platform.Services.GetRequiredService<PlatformSettings>().Database)],
        };
        await replica.InitializeAsync();
        var hotel = await Hotel.OpenAsync(platform.Api);
        await replica.Api.SetClockAsync(Hotel.Start);
        await platform.Api.PutAsync($"{hotel.Path}/contract-offers/linen", new { design = Linen, penalties = Penalties });
        await platform.Api.PutAsync(
            $"{hotel.Path}/contract-offers/weekly",
            new ContractOffer(Options: [new("slow", 1, 100)], PeriodDays: 7, Penalties: Penalties)
        );
        await platform.Api.PutAsync($"{hotel.Path}/contracts/city", new ContractAcceptance("linen", "1", First));
        await platform.Api.PutAsync($"{hotel.Path}/contracts/beach", new ContractAcceptance("linen", "2", First));
        await platform.Api.PutAsync(
            $"{hotel.Path}/contracts/beach",
            new ContractAcceptance("weekly", "slow", Replaced, EndsOn: Last, Version: 2)
        );
        var (random, year) = (new Random(7), new Stay(First, First.AddYears(1)).Nights.ToList());
        var orders = (
            from day in year.Where((_, index) => index % 6 == 0 && index < 340 && index is (< 140 or > 184))
            from contract in new[] { "city", "beach" }
            let due = day.AddDays(
                contract == "city" ? 0
                : day < Replaced ? 4
                : 7
            )
            select (
                Contract: contract,
                Day: day,
                Due: due,
                Parts: new[] { (On: due, Units: 70), (On: due.AddDays(Math.Max(0, random.Next(-8, 6))), Units: 30) }
            )
        ).ToList();

        // The clock jumps from one report to the next, and over all of August, as in an outage. Each report goes to both replicas.
        foreach (
            var day in orders
                .SelectMany(order => order.Parts.Select(part => part.On).Append(order.Day))
                .Append(First.AddYears(1))
                .Distinct()
                .Order()
        )
        {
            var noon = new DateTimeOffset(day, new TimeOnly(12, 0), TimeSpan.Zero);
            await Task.WhenAll(hotel.WaitUntilAsync(noon), replica.Api.SetClockAsync(noon));
            foreach (var own in orders.GroupBy(order => order.Contract))
            {
                var reports = new DeliveryReports(
                    [.. own.Where(order => order.Day == day).Select(order => new OrderReport($"{order.Day:O}", order.Day, 100))],
                    [
                        .. from order in own
                        from part in order.Parts
                        where part.On == day
                        select new ShipmentReport($"{part.Units}", $"{order.Day:O}", day, part.Units),
                    ]
                );
                await Task.WhenAll(
                    new[] { platform, replica }.Select(async each =>
                        Assert.Empty(
                            (await each.Api.PostAsync<DeliveryResult>($"{hotel.Path}/contracts/{own.Key}/deliveries", reports)).Rejected
                        )
                    )
                );
            }
        }

        var expected = (
            from day in year
            from line in new[] { ("City hotel", Day: day, Owed: 12.97m), ("Beach resort", Day: day, Owed: -PaidToTheResortOn(day)) }
            select line
        )
            .Concat(
                from order in orders
                let daysLate = order.Parts[1].On.DayNumber - order.Due.DayNumber
                let known = order.Due.AddDays(Math.Min(daysLate, 3))
                let booked = order.Contract == "beach" && known >= Replaced && known <= Last
                    ? year.First(day => day >= known && PaidToTheResortOn(day) > 0)
                    : known
                select (order.Contract == "city" ? "City hotel" : "Beach resort", Day: booked, Owed: daysLate > 3 ? -45 : -1.5m * daysLate)
            )
            .ToLookup(line => line.Item1);
        foreach (var (buyer, month) in expected.SelectMany(_ => year.Select(Month.Of).Distinct(), ValueTuple.Create))
        {
            var statement = await hotel.StatementAsync($"{Month.Name(month)}?party={buyer.Key}");
            Assert.Equal(
                buyer.Where(line => line.Day < month.AddMonths(1)).Sum(line => line.Owed),
                Assert.Single(statement.Accounts).Closing
            );
            Assert.Equal(
                buyer.Where(line => Month.Of(line.Day) == month && line.Owed != 0).Select(line => (line.Day, line.Owed)).Order(),
                statement.Lines.Select(line => (line.Date, line.Amount)).Order()
            );
        }

        // 366 days of 12.97; and 198 days of 16.08, 21 weeks of 100 and one day of a week.
        var totals = (await hotel.StatementAsync("2027-03?through=2028-02")).Accounts.ToDictionary(
            each => each.Account,
            each => each.Closing
        );
        Assert.Equal((-4_747.02m, 5_298.13m), (totals[Account.ContractRevenue], totals[Account.ContractCost]));
        var beach = await platform.Api.GetAsync<ContractView>($"{hotel.Path}/contracts/beach");
        var lateness = orders
            .Where(order => order.Contract == "beach")
            .Select(order => order.Parts[1].On.DayNumber - order.Due.DayNumber)
            .ToList();
        Assert.Equal(
            (
                ContractState.Ended,
                new OnTimeRecord(
                    lateness.Count(days => days == 0),
                    lateness.Count(days => days is > 0 and <= 3),
                    lateness.Count(days => days > 3),
                    0
                )
            ),
            (beach.State, beach.Record)
        );

        static decimal PaidToTheResortOn(DateOnly day) =>
            day < Replaced ? 16.08m
            : day == Last ? 14.29m
            : day < Last && day.DayOfWeek == DayOfWeek.Tuesday ? 100
            : 0;
    }

    [Fact]
    public async Task A_shipment_that_is_reported_late_reverses_its_penalty_in_the_open_month()
    {
        var (hotel, contract) = await OpenAsync();
        await platform.Api.PostAsync($"{contract}/deliveries", new DeliveryReports([new("o", First, 10)]));
        await hotel.WaitAsync(TimeSpan.FromDays(31));
        await hotel.CloseAsync("2027-03");

        await platform.Api.PostAsync(
            $"{contract}/deliveries",
            new DeliveryReports([new("unheard", First, 2)], [new("s", "o", First.AddDays(4), 10)])
        );

        Assert.Equal([(EntryKind.Penalty, -15m)], await LinesAsync("2027-03"));
        Assert.Equal([(EntryKind.Penalty, -3m), (EntryKind.Reversal, 15m), (EntryKind.Penalty, -1m)], await LinesAsync("2027-04"));

        async Task<IEnumerable<(EntryKind, decimal)>> LinesAsync(string month) =>
            (await hotel.StatementAsync($"{month}?party=Inn")).Lines.Select(line => (line.Kind, line.Amount));
    }

    [Fact]
    public async Task One_market_gets_a_menu_and_a_contract_refuses_changes_to_what_is_booked()
    {
        var (hotel, contract) = await OpenAsync();
        var design = Linen;
        design["market"] = "same";
        await Refused.SayingAsync(
            "design.retailers[1].costCap",
            platform.Api.PutAsync($"{hotel.Path}/contract-offers/menu", new { design })
        );
        design["retailers"]![1]!["costCap"] = 45;
        design["retailers"]![1]!["costScale"] = 0.1;
        var menu = await platform.Api.PutAsync<ContractOfferView>($"{hotel.Path}/contract-offers/menu", new { design });
        await platform.Api.PutAsync($"{hotel.Path}/contract-offers/own", new { design = Linen });
        await hotel.WaitAsync(TimeSpan.FromDays(10));

        Assert.Equal(
            [("from-stock", 0, null), ("made-to-order", 4, (string?)null)],
            menu.Options.Select(each => (each.Id, each.LeadTime, each.For))
        );
        await platform.Api.PutAsync(contract, new ContractAcceptance("plain", "two-days", First));
        await Refused.SayingAsync("as version 2", platform.Api.PutAsync(contract, new ContractAcceptance("menu", "from-stock", First)));
        await Refused.SayingAsync(
            "cannot be before 2027-03-11",
            platform.Api.PutAsync(contract, new ContractAcceptance("menu", "from-stock", First.AddDays(9), Version: 2))
        );
        await Refused.SayingAsync(
            "for City hotel alone",
            platform.Api.PutAsync(contract, new ContractAcceptance("own", "1", First.AddDays(20), Version: 2))
        );
        await Refused.SayingAsync("cannot be before 2027-03-10", platform.Api.PutAsync($"{contract}/end", new ContractEnd(First)));
        var result = await platform.Api.PostAsync<DeliveryResult>(
            $"{contract}/deliveries",
            new DeliveryReports(
                [new("early", First.AddDays(-1), 1), new("ok", First, 1)],
                [new("1", "none", First, 1), new("1", "ok", First.AddYears(1), 1)]
            )
        );
        Assert.Equal(["orders[0].orderedOn", "shipments[0].orderId", "shipments[1].shippedOn"], result.Rejected.Select(each => each.Field));
        Assert.Equal(1, result.Orders);
    }

    [Fact]
    public async Task An_admin_designs_an_offer_makes_a_contract_uploads_orders_and_waives_a_penalty()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await using var admin = await Browser.SignedInAsync(platform.Api, hotel.Setup.Id);

        await admin.FollowAsync("Money");
        await admin.FollowAsync("Contracts");
        await admin.FollowAsync("Design an offer");
        await admin.PressAsync("Solve");
        await admin.SaysAsync("Is paid €16.08 a period");
        await admin.ShowsAsync("Promised lead times");
        await admin.SendTwiceAsync(
            "Make the offer",
            ("Name of the offer", "Linen"),
            ("Penalty for a late unit, a day", "0.05"),
            ("Penalty for a short unit", "1.5")
        );
        await admin.ShowsAsync("Contracts");
        await admin.PressAsync("Make the contract");
        await admin.SaysAsync("the buyer pays €12.97 a day");
        var contract = admin.Page.Url;
        await admin.OpenAsync(contract[..contract.LastIndexOf('/')]);
        await admin.PressAsync("Make the contract");
        await admin.SaysAsync("already has a contract from this offer");
        await admin.OpenAsync(contract);
        await hotel.WaitAsync(TimeSpan.FromDays(14));
        await admin.UnfoldAsync("Record or change");
        await admin
            .Page.Locator("#file")
            .SetInputFilesAsync(
                new Microsoft.Playwright.FilePayload
                {
                    Name = "orders.csv",
                    MimeType = "text/csv",
                    Buffer = Encoding.Latin1.GetBytes(
                        "Order;Date;Item;Qty;Ship date\nA1;01.03.2027;Lençóis;200;03.03.2027\nA2;02.03.2027;Towels;1.200;02.03.2027\nA3;soon;Towels;1;\n"
                    ),
                }
            );
        await admin.PressAsync("Upload");
        await admin.SaysAsync("Row 4, Date: must be a date");
        await admin.SaysAsync("Lençóis");
        await admin.UnfoldAsync("Record or change");
        await admin.ShowsAsync("City hotel");
        await admin.FillAsync(("Amount transferred", "100"), ("Transferred on", "2027-03-10"));
        await admin.PressAsync("The buyer paid");
        await admin.SaysAsync("€61.58");
        await admin.FollowAsync("Statement");
        await admin.Page.Locator("th", new() { HasTextString = "400 unit-days late" }).GetByText("Reverse").ClickAsync();
        await admin.FillAsync(("Reason", "The road was flooded"));
        await admin.PressAsync("Reverse it");
        await admin.SaysAsync("City hotel owes €81.58");
        await admin.ShowsAsync("Statement for March 2027");
    }

    private async Task<(Hotel Hotel, string Contract)> OpenAsync()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await platform.Api.PutAsync(
            $"{hotel.Path}/contract-offers/plain",
            new ContractOffer(Options: [new("two-days", 2, 0)], Penalties: Penalties)
        );
        await platform.Api.PutAsync($"{hotel.Path}/contracts/inn", new ContractAcceptance("plain", "two-days", First, "Inn"));
        return (hotel, $"{hotel.Path}/contracts/inn");
    }
}
